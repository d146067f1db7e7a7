"""Fixtures for real databases."""
