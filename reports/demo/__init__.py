"""Illustrative data, and the pages that exist only in demo mode."""
