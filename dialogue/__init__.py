"""annai: an offline Japanese voice assistant for the car."""
