"""The server of a Wizard-of-Oz study. The participant and the wizard each have routes and pages of their own."""
