"""The NIE transmission price control (Annex 2 of its licence)."""
