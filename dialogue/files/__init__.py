"""Reads and writes files in the forms that people and spreadsheets save them."""
