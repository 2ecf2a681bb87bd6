"""Files as answers, with no database."""

import io
import zipfile
from contextlib import suppress
from datetime import date, datetime

import pytest
from django import forms
from hypothesis import given, settings
from hypothesis import strategies as st

from agreements.forms import AgreementForm
from common import fields
from common.errors import Invalid
from common.forms import AnswerForm
from submissions.procedures.catalogue import PROCEDURES
from submissions.uploads import blanks
from submissions.uploads.parts import parts_of
from submissions.uploads.reading import read_whole
from tests.properties import repeatable
from tests.spreadsheets import SHEET, csv_file, read_rows, workbook


class SampleForm(AnswerForm):
    revenue = fields.Money(label="Auction revenue (AR)")
    costs = fields.Money(label="Costs", blank_is_zero=True)
    outage = fields.Quantity(label="Outage", suffix="MWh", required=False)
    share = fields.Quantity(label="Share", suffix="%", maximum=100, required=False)
    budget = fields.Quantity(label="Budget, £m", required=False)
    when = fields.Moment(label="When", required=False)
    grounds = fields.Choices(label="Grounds", choices=[("a", "Storm, or flood"), ("b", "Fire")], required=False)
    agreed = fields.Tick(label="Agreed", required=False)
    note = fields.Text(label="Note", required=False)
    works = fields.Table(
        label="Works",
        entry="Work",
        required=False,
        columns={
            "name": fields.Line(label="Name"),
            "cost": fields.Money(label="Cost"),
            "factor": fields.Quantity(label="Factor", places=6, maximum=1, required=False),
            "paid": fields.Date(label="Paid", required=False),
        },
    )


PARTS = parts_of(SampleForm())
HEADINGS = ["Name", "Cost", "Factor", "Paid"]
ROWS = [["Kvilldal bay, £", "1234.5", "0.5", "2024-02-01"], ["Cable", "-500", "1", "2024-06-30"]]
WORKS = [
    {"name": "Kvilldal bay, £", "cost": "1,234.5", "factor": "0.5", "paid": "1 February 2024"},
    {"name": "Cable", "cost": "-500", "factor": "1", "paid": "30 June 2024"},
]


def read(content):
    return read_whole(content, PARTS)


def faults(content):
    with pytest.raises(Invalid) as caught:
        read(content)
    return [problem.message for problem in caught.value.problems]


def works(heading=None, above=(), save=csv_file, **columns):
    """The two rows, with some columns written another way."""
    rows = [[columns.get(name.lower(), [r[n] for r in ROWS])[i] for n, name in enumerate(HEADINGS)] for i in (0, 1)]
    return save([*above, ["Name", heading or "Cost", *HEADINGS[2:]], *rows])


def semicolons(rows):
    return csv_file(rows, ";")


def answers(*rows, heading="Answer", save=csv_file):
    return save([["Question", heading], *rows])


SAME = {
    **{name: csv_file([HEADINGS, *ROWS], encoding=name) for name in ("utf-8-sig", "utf-16", "cp1252")},
    **{f"separator {mark!r}": csv_file([HEADINGS, *ROWS], mark) for mark in ";\t|"},
    "a line naming the separator": b"sep=;\n" + semicolons([HEADINGS, *ROWS]),
    "capitals": csv_file([[each.upper() for each in HEADINGS], *ROWS]),
    "columns reversed": csv_file([each[::-1] for each in (HEADINGS, *ROWS)]),
    "empty rows and columns": csv_file(
        [[], *(["", *each[:2], "", *each[2:], ""] for each in (HEADINGS, *ROWS)), [""] * 7]
    ),
    "titles with commas": works(
        above=[["Works, 2024"], ["Draft, for a £5m scheme"]], save=semicolons, factor=["0,5", "1,0"]
    ),
    "a total": csv_file([HEADINGS, *ROWS, ["Total", "734.5", "1", ""]]),
    "accounts": works(cost=["£1,234.50", "(500)"]),
    "a minus sign last": works(cost=["1234.5", "500-"]),
    "Norwegian": works(
        save=semicolons, cost=["1\u00a0234,50", "−500"], factor=["0,500", "1"], paid=["01.02.2024", "30.06.24"]
    ),
    "points between thousands": works(save=semicolons, cost=["1.234,50", "-500,00"], factor=["0,5", "1,000"]),
    **{
        heading: works(heading, cost=["0.0012345", "(0.0005)"])
        for heading in ("Cost (£m)", "Cost, £ million", "cost in GBPm")
    },
    **{heading: works(heading, cost=["1.2345", "-0.5"]) for heading in ("Cost £000", "Cost (£’000s)", "Cost [k£]")},
    "a scale in a title": works(above=[["All figures in £000"]], cost=["1.2345", "-0.5"]),
    "the nearer scale": works("Cost (£)", above=[["Budget in £m"]]),
    "a scale in a cell": works("Cost (£m)", cost=["£1.2345k", "-0.0005"]),
    "a row of units": csv_file([HEADINGS, ["", "£", "-", ""], *ROWS]),
    "percentages": works(factor=["50%", "100 %"]),
    "short years": works(paid=["01-Feb-24", "30/06/24"]),
    "months first, in no doubt": works(paid=["February 1, 2024", "6/30/2024"]),
    "a workbook": works(
        save=workbook,
        cost=[1234.5, ("=-B9", -500)],
        factor=[(0.5, "0%"), 1],
        paid=[date(2024, 2, 1), date(2024, 6, 30)],
    ),
    "a workbook in £m": works("Cost (£m)", save=workbook, cost=[0.0012345, -0.0005]),
    "a workbook of text": works(save=workbook),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_a_table_is_the_same_however_it_is_saved(content):
    assert read(content).answers == {"works": WORKS}


@pytest.mark.parametrize(
    ("save", "first", "second", "value"),
    [
        (semicolons, "1,234", "2.5", "1,234"),
        (semicolons, "1.234", "2,5", "1,234"),
        (semicolons, "£1,234", "2", "1,234"),
        (csv_file, "150,000", "2", "150,000"),
        (workbook, "1.234", "1 000,50", "1,234"),
    ],
)
def test_the_rest_of_the_file_settles_a_mark(save, first, second, value):
    assert read(works(save=save, cost=[first, second], factor=["1", "1"])).answers["works"][0]["cost"] == value


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (
            works(save=semicolons, cost=["1,234", "2"], factor="11"),
            "Cell B2: Cost '1,234' must be written as 1234 or as 1.2340, since its comma could mark thousands or "
            "decimals, and nothing else in the file shows which.",
        ),
        (works(save=workbook, cost=["1.234", 2.5], factor="11"), "Cell B2: Cost '1.234' must be written as 1234 or"),
        (works("Cost (£m)", cost=["1,234", "2"], factor="11"), "Cell B2: Cost '1,234' must be written as"),
        (works(cost=["1,234", "1 000,50"]), "cell C2 has a decimal point and cell B3 has a decimal comma"),
        (works(cost=["150,000", "12,34"], factor="11"), "cell B3, '12,34', could be a slip"),
        (works(cost=["1.5", "12,34"]), "Cell B3: Cost '12,34' must be written as 1234 or as 12.34,"),
        (
            works(paid=["01/02/2024", "06/30/2024"]),
            "Cell D2: Paid '01/02/2024' could be 1 February 2024 or 2 January 2024, because cell D3, '06/30/2024', has",
        ),
        (works(paid=["45323", ""]), "Cell D2: Paid '45323' is a spreadsheet’s serial number"),
        (works(save=workbook, cost=[("=1/0", "#DIV/0!"), 1]), "Cell B2: Cost shows the spreadsheet error '#DIV/0!'"),
        (works(name=["#REF!", "b"]), "Cell A2: Name shows the spreadsheet error"),
        (works(cost=["5%", "1"]), "Cell B2: Cost '5%' is a percentage. Give it in pounds."),
        (works(factor=["-", "1"]), "could mean zero or nothing"),
        (works("Cost (lakh)"), "Cell B1: 'Cost (lakh)' ends with no known unit"),
        (b"Name,Cost,Factor,Paid\nBay,6,100\n", "Row 2 does not have one cell for each heading"),
        (b"Name,Cost,\nBay,6,100,\n", "Row 2 does not have one cell for each heading"),
        (b"Name,Cost,cost\nBay,1,2\n", "Cell C1: an earlier column is also headed Cost."),
        (b"Name,Factor\nBay,1\n", "Row 1: there is no column headed Cost."),
        (b"Name,Cost\n", "The file has headings but no answers."),
        (b"Colour,Size\nRed,1\n", "like the template’s: Question and Answer; or Name, Cost, Factor and Paid."),
        (b"Name,Cost (NOK)\nBay,1\n", "Cell B2: Cost '1' is in nok, by cell B1. Give it in pounds."),
        (workbook(*[[HEADINGS, *ROWS]] * 2), "‘Sheet1’ and ‘Sheet2’ both have the headings of ‘Works’"),
        (answers(["Auction revenu", "5"]), "Cell A2: there is no question 'Auction revenu' for '5' to answer."),
        (answers(["AR", "5"], ["Auction revenue", "6"]), "Row 3: Auction revenue (AR) is also on row 2."),
        (answers(["Outage (GWh)", "5"]), "is in gwh, by cell A2. Give it in MWh."),
        (answers(["Outage", "£5"]), "is a sum of money"),
        (answers(["When", "31/10/2027 01:30"]), "happened twice"),
        (answers(["When (CET)", "30/06/2027 01:30"]), "Give it in UK time or UTC"),
        (answers(["Grounds", "Theft"]), "must be ‘Storm, or flood’ or ‘Fire’."),
        (answers(["Agreed", "perhaps"]), "must be Yes or No"),
    ],
    ids=lambda value: value[:50] if isinstance(value, str) else "",
)
def test_a_fault_is_named_by_its_cell(content, fault):
    [found] = faults(content)
    assert fault.lower() in found.lower()


def test_all_faults_are_listed_at_once_at_the_rows_that_a_spreadsheet_shows():
    content = csv_file([[], HEADINGS, ["Two\nlines", "about 5", "2", ""], ["", "1.005", "", "31/06/2024"]])
    assert [fault.partition(":")[0] for fault in faults(content)] == [
        f"Cell {at}" for at in ("B3", "C3", "A4", "B4", "D4")
    ]


def test_a_table_has_at_most_two_hundred_rows():
    assert len(read(csv_file([HEADINGS, *ROWS * 100])).answers["works"]) == 200
    assert "more than 200 rows" in faults(csv_file([HEADINGS, *ROWS * 100, ROWS[0]]))[0]


def test_single_answers_go_by_any_of_their_names_and_only_money_takes_the_headings_scale():
    rows = [
        ["ar", 150.25],
        ["Market costs"],
        ["COSTS", "-"],
        ["Outage", "12 MWh"],
        ["Share", (0.42, "0%")],
        ["Agreed", True],
    ]
    more = [
        ["When", datetime.fromisoformat("2027-06-30 14:30")],
        ["Grounds", "fire; a"],
        ["Budget", "£2,500.0k"],
        ["Note"],
    ]
    assert read(answers(*rows, *more, heading="Value (£m)", save=workbook)).answers == {
        **{"revenue": "150,250,000", "costs": "0", "outage": "12", "share": "42", "agreed": True},
        **{"when": "30 June 2027 14:30 BST", "grounds": ["b", "a"], "budget": "2.5", "note": ""},
    }


def test_a_row_or_a_column_of_units():
    assert read(answers(["", "£m"], ["AR", "5"])).answers == {"revenue": "5,000,000"}
    rows = [["Item", "Unit", "Amount"], ["AR", "£000", "5"], ["Costs", "£", "5"], ["Budget", "£", "5000"]]
    assert read(csv_file(rows)).answers == {"revenue": "5,000", "costs": "5", "budget": "0.005"}


@pytest.mark.parametrize(
    ("heading", "text"),
    [
        ("When", "6/30/2027 2:30 PM"),
        ("When", "30.06.27 14:30:00"),
        ("When (UTC)", "2027-06-30 13:30"),
        ("When (UTC)", "2027-06-30T15:30+0200"),
    ],
)
def test_times(heading, text):
    assert read(answers([heading, text])).answers == {"when": "30 June 2027 14:30 BST"}


def test_whatever_is_assumed_or_passed_over_is_noted():
    table = [["Name", "Cost (£000)", "Paid", "Owner"], ["Bay", ("=100/3", 100 / 3), "01/02/2024", "Us"], ["Total", 5]]
    reading = read(workbook([["Read me"]], table))
    assert reading.answers == {"works": [{"name": "Bay", "cost": "33,333.33", "factor": "", "paid": "1 February 2024"}]}
    wanted = (
        "‘Sheet1’ was not read",
        "'Owner'",
        "Row 3 of ‘Sheet2’ is a total",
        "day first",
        "by 1,000",
        "rounded to 33333.33",
    )
    assert [words in note for words, note in zip(wanted, reading.notes, strict=True)] == [True] * 6


def test_text_in_a_template_is_never_a_formula():
    typed = {"note": "=1+1", "revenue": "-1250.50", "costs": "@half typed"}
    sheet = zipfile.ZipFile(io.BytesIO(blanks.as_xlsx("=A1", PARTS, typed))).read(SHEET)
    assert b"<f>" not in sheet
    assert b"<v>-1250.5</v>" in sheet
    cells = {cell for row in read_rows(blanks.as_csv("=A1", PARTS[0], typed)) for cell in row.cells}
    assert {"'=A1", "'=1+1", "'@half typed", "-1250.5"} <= cells


def test_an_answer_too_long_for_a_cell_is_left_out_rather_than_cut():
    assert "note" not in read(blanks.as_xlsx("Title", PARTS, {"revenue": "1", "note": "a" * 32_768})).answers


def round_trips(parts, typed):
    from_csv = {}
    for part in parts:
        from_csv |= read_whole(blanks.as_csv("Title", part, typed), parts).answers
    return [from_csv, read_whole(blanks.as_xlsx("Title", parts, typed), parts).answers]


@settings(repeatable, max_examples=20)
@given(
    st.decimals(-(10**14), 10**14, places=2),
    st.decimals(0, 999, places=3),
    st.text("ab'=+-@;,\"\n£1", min_size=1).map(str.strip).filter(bool),
)
def test_any_answers_survive_their_template(money, outage, note):
    typed = {"revenue": f"{money:f}", "outage": f"{outage:f}", "note": note, "grounds": ["a", "b"], "works": WORKS}
    assert [SampleForm(each).validated() for each in round_trips(PARTS, typed)] == [SampleForm(typed).validated()] * 2


EXAMPLES = ("1 April 2027 09:00 BST", "1 April 2027", "1", "2,026", "2026/27", "someone@example.org")


def example(field):
    """An answer that the field takes, or nothing if that depends on the case."""
    if isinstance(field, fields.Table):
        line = {name: example(column) for name, column in field.columns.items()}
        return [line] if all(line.values()) else []
    if isinstance(field, forms.ChoiceField):
        keys = [str(key) for key, _ in field.widget.choices][-1:]
        return keys if isinstance(field, fields.Choices) else "".join(keys)
    if isinstance(field, fields.Tick | fields.TextList):
        return ["a", "b"] if isinstance(field, fields.TextList) else True
    for text in EXAMPLES:
        with suppress(forms.ValidationError):
            return field.clean(text) and text
    return ""


@pytest.mark.parametrize(
    "form",
    dict.fromkeys([AgreementForm, *(each.form for each in PROCEDURES.values())]),
    ids=lambda form: form.__module__,
)
def test_every_form_reads_its_own_template(form):
    asked = AnswerForm()
    asked.fields = {name: field for name, field in form.base_fields.items() if example(field)}
    typed = {name: example(field) for name, field in asked.fields.items()}
    assert not typed or round_trips(parts_of(asked), typed) == [typed, typed]
