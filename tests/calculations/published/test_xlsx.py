import io
import zipfile
from datetime import date, datetime
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from calculations.published.bank_rate import read_bank_rate
from calculations.published.elexon import read_prices
from calculations.published.neso import read_register
from calculations.published.ons import read_rpi
from calculations.published.tables import table_in
from calculations.published.text import Unreadable, read_sheets
from tests.calculations.published.test_neso import TEC, register, row
from tests.properties import repeatable
from tests.spreadsheets import SHEET, edited, read_rows, with_rows, workbook

HALF_PAST_TWO = datetime.fromisoformat("2027-06-30 14:30")


def only_cell(content):
    [found] = read_rows(content)
    return found.cell(0)


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (1234.56, "1234.56"),
        (0.1 + 0.2, "0.3"),
        (1e-7, "0.0000001"),
        (999_999_999_999_999, "999999999999999"),
        ((0.07, "0%"), "7%"),
        ((0.0365, "0.000%"), "3.65%"),
        ((42, '0"%"'), "42"),
        ((-1500, '[Red]£#,##0.00_);(£#,##0.00) "daily"'), "-1500"),
        (date(2027, 6, 30), "2027-06-30"),
        ((date(2027, 6, 1), "mmm-yy"), "2027-06-01"),
        (HALF_PAST_TWO, "2027-06-30 14:30"),
        ((HALF_PAST_TWO, "dd/mm/yyyy"), "2027-06-30 14:30"),
        (datetime.fromisoformat("2027-06-30"), "2027-06-30 00:00"),
        ((0.5, "hh:mm"), "12:00"),
        (("=1+1", 2), "2"),
        (('="a"', "a"), "a"),
        (True, "TRUE"),
        ("=1+1", "=1+1"),
        (" a  _x0041_\r\nb ", "a _x0041_ b"),
    ],
)
def test_a_cell_comes_back_as_it_was_typed(cell, text):
    assert only_cell(workbook([[cell]])).text == text


def test_the_date_system_of_old_macs():
    assert only_cell(workbook([[date(2027, 6, 30)]], date_1904=True)).text == "2027-06-30"


@pytest.mark.parametrize(
    ("cell", "fault"),
    [(("=1/0", "#DIV/0!"), "'#DIV/0!'"), (("=NA()", "#N/A"), "'#N/A'"), (("=1+1", 0), "never been calculated")],
)
def test_a_cell_with_no_value_says_why(cell, fault):
    assert fault in only_cell(workbook([[cell]])).fault


def test_a_formula_that_was_calculated_may_come_to_zero():
    saved = edited(workbook([[("=1-1", 0)]]), {"xl/workbook.xml": (b' fullCalcOnLoad="1"', b"")})
    assert (only_cell(saved).text, only_cell(saved).fault) == ("0", "")


def test_runs_of_text_and_cells_with_no_address():
    runs = b'<c t="inlineStr"><is><r><t>Ba</t></r><r><t>y</t></r><rPh><t>bei</t></rPh></is></c>'
    [found] = read_rows(with_rows(b"<row/><row><c/>" + runs + b"<c><v>5</v></c></row>"))
    assert [(cell.address, cell.text) for cell in map(found.cell, (0, 1))] == [("B2", "Bay"), ("C2", "5")]


def test_a_cell_in_the_far_corner_takes_no_room():
    corner = b'<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>2</v></c></row>'
    first, last = read_rows(with_rows(corner))
    assert (first.cells, last.cells, last.cell(1).address) == (["1", ""], ["", "2"], "XFD1048576")


def test_a_table_is_found_on_any_visible_sheet():
    notes, table, old = [["Read me"]], [[], ["", "Zone", "Amount"], ["", 1, 5]], [["Zone", "Amount"], [1, 4]]
    [record] = table_in(read_sheets(workbook(notes, table, old, hidden=[2])), ["Zone", "Amount"], "zones")
    assert (record["Amount"], record.cell("Amount").address) == ("5", "C3 of ‘Sheet2’")
    with pytest.raises(Unreadable, match="‘Sheet2’ and ‘Sheet3’ could each be zones"):
        table_in(read_sheets(workbook(notes, table, old)), ["Zone", "Amount"], "zones")


def test_publishers_files_saved_as_workbooks():
    rates = workbook([["Date Changed", "Rate"], [date(2025, 2, 3), 4.5], [date(2025, 5, 8), (0.0425, "0.00%")]])
    assert read_bank_rate(rates).changes == {date(2025, 2, 3): Decimal("0.045"), date(2025, 5, 8): Decimal("0.0425")}
    headings = ["Settlement Date", "Settlement Period", "System Buy Price(£/MWh)"]
    prices = read_prices(
        workbook([["Notes"]], [headings, [date(2024, 10, 1), 1, 1.234], [date(2024, 10, 1), 2, "1.050,5"]])
    )
    assert [quote.price for quote in prices.quotes.values()] == [Decimal("1.234"), Decimal("1050.5")]
    series = [["CDID", "CHAW"], ["Release date", date(2021, 4, 21)], [2020, 293.1], ["2021 JAN", 294.6]]
    index = read_rpi(workbook([["Notes"]] * 9, [*series, [(date(2021, 2, 1), "mmm-yy"), 296]]))
    assert index.values == {"2021-01": Decimal("294.6"), "2021-02": 296}
    cells = row().split(",")
    cells[3:6] = 0, 1.234, date(2031, 10, 31)
    assert read_register(workbook([TEC.split(","), cells])) == read_register(register(row(total="1.234")))


@pytest.mark.parametrize(
    "content",
    [
        workbook([[1]])[:-30],
        edited(workbook([[1]]), {SHEET: (b"</sheetData>", b"")}),
        edited(workbook([[1]]), {SHEET: (b"<v>1<", b"<v>one<")}),
        edited(workbook([["a"]]), {SHEET: (b"<v>0<", b"<v>7<")}),
        edited(workbook([[1]]), {SHEET: (b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet')}),
        edited(workbook([[1]]), {"_rels/.rels": b"<Relationships/>"}),
        edited(workbook([[1]]), {}, zipfile.ZIP_BZIP2),
    ],
    ids=["cut short", "bad XML", "bad number", "no such text", "entities", "no workbook", "bzip2"],
)
def test_a_damaged_workbook_is_refused(content):
    with pytest.raises(Unreadable, match="damaged, or is not xlsx"):
        read_sheets(content)


@settings(repeatable, max_examples=15)
@given(
    st.lists(
        st.tuples(st.decimals(-(10**11), 10**11, places=4), st.dates(date(1901, 1, 1), date(2200, 1, 1))), min_size=1
    )
)
def test_any_decimal_and_date_is_read_back_and_another_reader_agrees(typed):
    content = workbook([[float(number), day] for number, day in typed])
    read = [(Decimal(each.cells[0]), date.fromisoformat(each.cells[1])) for each in read_rows(content)]
    assert read == typed
    other = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    assert [[float(number), day] for number, day in read] == other
