"""Invented values in the layout of the ONS download."""

MONTH_NAMES = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
MONTHS = {"2020-11": "200.1", "2020-12": "200.2", "2021-01": "201.0", "2021-02": "202.5"}


def ons_file(months=MONTHS, *, series="CHAW", released="14-04-2027"):
    """The first month is on line 9."""
    rows = [
        ("Title", "An invented index, £"),
        ("CDID", series),
        ("PreUnit", ""),
        ("Release date", released),
        ("Next release", "19 May 2027"),
        ("Important notes", ""),
        ("2020", "199.9"),
        ("2020 Q4", "200.0"),
        *((f"{month[:4]} {MONTH_NAMES[int(month[5:]) - 1]}", value) for month, value in months.items()),
    ]
    return "".join(f'"{label}","{value}"\n' for label, value in rows).encode()
