import re
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.ons import RpiRelease, read_rpi
from calculations.published.text import Unreadable
from tests.calculations.published.samples import MONTHS, ons_file
from tests.properties import repeatable
from tests.published import published_file

TEXT = ons_file().decode()
LINES = TEXT.splitlines(keepends=True)
RELEASE = RpiRelease(date(2027, 4, 14), {month: Decimal(value) for month, value in MONTHS.items()})


def refusal(content):
    with pytest.raises(Unreadable) as caught:
        read_rpi(content)
    return list(caught.value.reasons)


SAME = {
    "as published": TEXT,
    "no quotation marks": TEXT.replace('"', ""),
    "Windows line ends": TEXT.replace("\n", "\r\n"),
    "no last line end": TEXT.rstrip(),
    "tabs": TEXT.replace('","', '"\t"'),
    "semicolons and decimal commas": TEXT.replace('","', '";"').replace(".", ",").replace('"', ""),
    "a heading and blank rows": "Saved for the 2027 return\n\n" + TEXT.replace("\n", "\n,\n"),
    "columns reversed": re.sub('(?m)^(".*?"),(.*)', r"\2,\1", TEXT),
    "lower case": TEXT.lower(),
    "newest first": "".join(LINES[:8] + LINES[:7:-1]),
    "a month repeated": TEXT + LINES[-1],
    "a note beside a month": TEXT.replace('"201.0"', '"201.0","checked"'),
    "month in full": TEXT.replace("2021 JAN", "January 2021"),
    "month as Excel saves it": TEXT.replace("2021 JAN", "Jan-21"),
    "month in figures": TEXT.replace("2021 JAN", "2021-01"),
    "release date with slashes": TEXT.replace("14-04-2027", "14/04/2027"),
    "release date with a time": TEXT.replace("14-04-2027", "2027-04-14 00:00:00"),
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_only_the_months_are_read_however_the_file_is_laid_out(text):
    release = read_rpi(text.encode())
    assert release == RELEASE
    assert list(release.values) == list(MONTHS)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(encoding):
    assert read_rpi(TEXT.encode(encoding)) == RELEASE


def test_two_figure_years_cross_the_century():
    text = ons_file({}) + b"Dec-99,150\nJan-00,151\n"
    assert read_rpi(text).values == {"1999-12": 150, "2000-01": 151}


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("CHAW", "D7BT", "The file is series D7BT (An invented index, £). RPI is series CHAW."),
        ('"CDID","CHAW"\n', "", "The file has no CDID row"),
        ("14-04-2027", "soon", "The Release date row must be a real date"),
        ("14-04-2027", "04/14/2027", "it has '04/14/2027'."),
        ("14-04-2027", "17-02-2021", "a value for February 2021, which a release of 17 February 2021 cannot"),
        ('"2020 DEC","200.2"\n', "", "The file has no value for December 2020."),
        ("200.2", "", "Line 10, 2020 DEC: '' is not an index value above zero."),
        ("200.2", "n/a", "Line 10, 2020 DEC: 'n/a' is not an index value above zero."),
        ("200.2", "0.0", "Line 10, 2020 DEC: '0.0' is not an index value above zero."),
        ("200.2", "-200.2", "Line 10, 2020 DEC: '-200.2' is not an index value above zero."),
        ("200.2", "1,200", "Line 10, 2020 DEC: '1,200' is not an index value above zero."),
        ('"200.2"', "200,2", "Line 10, 2020 DEC: there is more than one number."),
        ("2021 FEB", "2021 FBE", "Line 12, 2021 FBE: this is not a year, a quarter or a month"),
        ("2021 FEB", "2021 JAN", "Line 12, 2021 JAN: the month appears earlier with a different value."),
        ('202.5"\n', "20", "Line 12 opens a quotation that is never closed."),
        ("".join(LINES[8:]), "", "The file has no monthly values."),
        pytest.param(TEXT, "<html><p>Too many requests</p></html>", "no CDID row", id="an error page"),
    ],
)
def test_a_fault_is_named(old, new, reason):
    [found] = refusal(TEXT.replace(old, new).encode())
    assert reason in found


def test_a_long_list_of_faults_is_cut_short():
    reasons = refusal(ons_file({"2019-01": "200", "2021-01": "210"}))
    # The 23 months from February 2019 to December 2020 are missing.
    assert reasons[0] == "The file has no value for February 2019."
    assert reasons[20:] == ["There are 3 more faults."]


@repeatable
@given(st.integers(0, 400), st.lists(st.decimals("0.1", "999.9", places=1), min_size=1, max_size=40))
def test_any_run_of_months_is_read_back(first, index):
    months = {f"{1987 + n // 12}-{n % 12 + 1:02}": value for n, value in enumerate(index, first)}
    assert read_rpi(ons_file(months)).values == months


def test_a_download_cut_off_anywhere_never_gives_a_wrong_value():
    content, read = ons_file(), set()
    for length in range(len(content)):
        try:
            read |= read_rpi(content[:length]).values.items()
        except Unreadable:
            continue
    assert read == RELEASE.values.items()


@pytest.mark.parametrize(
    ("name", "released", "last", "months"),
    [
        ("ons_chaw_2023-11-15.csv", date(2023, 11, 15), "2023-10", 36 * 12 + 10),
        ("ons_chaw_2026-04-22.csv", date(2026, 4, 22), "2026-03", 39 * 12 + 3),
    ],
)
def test_the_real_download(name, released, last, months):
    release = read_rpi(published_file(name).read_bytes())
    assert (release.release_date, max(release.values), len(release.values)) == (released, last, months)
    assert (release.values["1987-01"], release.values["2009-10"]) == (100, 216)
    # SC2.18 states this mean, so the licence itself checks the reader.
    base_year = [value for month, value in release.values.items() if "2015-04" <= month <= "2016-03"]
    assert round(sum(base_year) / 12, 2) == Decimal("259.43")


def test_the_real_cpi_download_is_refused_by_name():
    [reason] = refusal(published_file("ons_d7bt_wrong_series.csv").read_bytes())
    assert reason.startswith("The file is series D7BT (CPI")
