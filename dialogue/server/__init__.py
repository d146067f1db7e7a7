"""HTTP, WebSocket, the pages, and Rasa."""
