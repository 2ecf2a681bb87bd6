import io
import zipfile
from datetime import date
from decimal import Decimal
from itertools import count, islice

from hypothesis import given
from hypothesis import strategies as st

from reports.tallies import exports
from reports.tallies.declaration import Unit
from tests.properties import repeatable
from tests.reports.tallies.reading import content, csv_rows, xlsx_rows

COLUMNS = [("About", Unit.TEXT), ("Value", Unit.MONEY)]
FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1+1", " =1+1", "-1250.50"]
HARMLESS = ["a;=1+1", 'Say "1,2"\nagain', "−£5.00 requested", "007", "{=1+1}", "<r>a & b</r>", "https://example.org"]


def as_csv(rows):
    return b"".join(exports.csv_chunks(exports.Sheet("test", COLUMNS, rows)))


def as_xlsx(rows):
    exports.write_xlsx(exports.Sheet("test", COLUMNS, rows), file := io.BytesIO())
    return file.getvalue()


def test_in_csv_text_stays_text_and_numbers_stay_numbers():
    data = as_csv([text, Decimal("-1250.50")] for text in FORMULAS + HARMLESS)
    assert data.startswith('\ufeff"About","Value (£)"\r\n"\'=1+1",-1250.50\r\n'.encode())
    assert [row[0] for row in csv_rows(data)[1:]] == [*(f"'{text}" for text in FORMULAS), *HARMLESS]


def test_in_a_workbook_text_stays_text_and_numbers_stay_numbers():
    data = as_xlsx([text, Decimal("-1250.50")] for text in FORMULAS + HARMLESS)
    assert xlsx_rows(data)[1:] == [[text, -1250.5] for text in FORMULAS + HARMLESS]
    sheet = zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
    assert b"</f>" not in sheet
    assert b"hyperlink" not in sheet


@repeatable
@given(st.text("=+-@\t\r\n \"',;a£"), st.integers(-(10**17), 10**17))
def test_no_text_in_a_csv_can_start_a_formula_and_no_penny_is_lost(text, pence):
    ((written, pounds),) = csv_rows(as_csv([[text, Unit.MONEY.read(pence)]]))[1:]
    assert written in (text, f"'{text}")
    assert not written.lstrip(" \n").startswith(("=", "+", "-", "@"))
    assert not written.startswith(("\t", "\r"))
    assert Decimal(pounds) * 100 == pence


def test_csv_is_sent_before_its_rows_have_all_been_read():
    endless = exports.Sheet("test", COLUMNS, (["Row", number] for number in count()))
    assert len(csv_rows(b"".join(islice(exports.csv_chunks(endless), 4)))) == 1 + 2 * exports.BATCH


def test_rows_beyond_a_full_sheet_go_on_to_the_next(monkeypatch):
    monkeypatch.setattr(exports, "ROWS_IN_A_SHEET", 2)
    data = as_xlsx(["Row", number] for number in range(3))
    assert xlsx_rows(data)[1:] == [["Row", 0], ["Row", 1]]
    assert xlsx_rows(data, "Report 2") == [["About", "Value (£)"], ["Row", 2]]


def test_a_report_and_its_list_download_with_their_filters(desk, indexed):
    at_risk = {"on_expiry": "deemed-approved", "decision_due_date": date(2027, 5, 24)}
    indexed(headline="=1+1", pence_at_stake=-125_050, **at_risk)
    indexed(pence_at_stake=1, **at_risk | {"decision_due_date": date(2027, 5, 25)})
    browser = desk.browser("officer")

    def download(name):
        return content(browser.get(f"/reports/deemed-approval/{name}", {"until": "24 May 2027"}))

    in_csv = dict(zip(*csv_rows(download("cases/export.csv")), strict=True))
    in_xlsx = dict(zip(*xlsx_rows(download("cases/export.xlsx")), strict=True))
    wanted = ("About", "Value proposed (£)", "Decision due")
    assert [in_csv[name] for name in wanted] == ["'=1+1", "-1250.50", "2027-05-24"]
    assert [in_xlsx[name] for name in wanted] == ["=1+1", -1250.5, date(2027, 5, 24)]
    assert csv_rows(download("export.csv"))[-1] == ["Total", "1", "1250.50", "0", "0.00"]
    workbook = download("export.xlsx")
    assert xlsx_rows(workbook)[2] == ["Up to 7 days", 1, 1250.5, 0, 0]
    assert ["Decision due on or before", "24 May 2027"] in xlsx_rows(workbook, "About")
