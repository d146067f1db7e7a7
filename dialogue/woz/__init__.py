"""Wizard-of-Oz studies: collecting dialogues, reviewing them, and turning them into examples."""
