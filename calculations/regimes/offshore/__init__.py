"""Offshore local tariffs, under CUSC Section 14 as CMP234 left it."""
