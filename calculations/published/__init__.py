"""Readers of files as their publishers lay them out."""
