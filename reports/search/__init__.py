"""Searching the events of the cases that a user may see."""
