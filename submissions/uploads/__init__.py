"""Filling in any form, table or log from a spreadsheet, by what its own fields ask."""
