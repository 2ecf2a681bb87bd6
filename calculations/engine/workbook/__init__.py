"""A result as a spreadsheet whose formulas are live, written from the same terms that gave the result."""

from calculations.engine.workbook.sheets import Cover, write_workbook

__all__ = ["Cover", "write_workbook"]
