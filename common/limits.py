"""How much the product takes in. Each limit is well above real use; docs/uploads.md has the table."""

MB = 2**20

# Requests
BODY_BYTES = 5 * MB
BODY_WITH_FILES_BYTES = 200 * MB
FORM_FIELDS = 10_000
EVIDENCE_BYTES = 50 * MB

# A file that is read: a table, a publisher's download or a scenario
FILE_BYTES = 10 * MB
ROWS = 200_000
COLUMNS = 1_000
CELLS = 1_000_000
CELL_CHARACTERS = 50_000
CHARACTERS = 20_000_000
# As far as a spreadsheet goes, counting empty rows and columns.
LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

# The inside of a workbook
UNPACKED_BYTES = 50 * MB
PARTS = 1_000
SHEETS = 100
TAGS = 5_000_000
STYLES = 70_000

NESTING = 32
JSON_VALUES = 500_000
WHOLE_DIGITS = 15
DECIMAL_PLACES = 60
# In one table of a form, or one upload to a log.
ENTRIES = 200
# Each is a whole filing, and the licence is locked until the last is made.
NEW_IN_A_LOG = 100


def megabytes(size: int) -> str:
    return f"{size // MB} MB"
