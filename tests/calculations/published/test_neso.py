from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.neso import read_register
from calculations.published.text import Unreadable
from tests.properties import repeatable
from tests.published import published_file

TEC = (
    "Project Name,Customer Name,Connection Site,MW Connected,Cumulative Total Capacity (MW),MW Effective From,"
    "Project Status,Agreement Type,Project Number"
)
INTERCONNECTORS = (
    "Project Name,Customer Name,Connection Site,MW Import - Current,MW Export - Current,MW Import - Total,"
    "MW Export - Total,MW Effective From,Project Status,Project Number"
)
CELLS = {
    "name": "Heath Wind",
    "customer": "Heath Power Ltd",
    "site": "Heath 400kV",
    "connected": 0,
    "total": 100,
    "effective": "2031/10/31",
    "status": "Scoping",
    "kind": "Direct Connection",
    "number": "PRO-000001",
}


def row(**changes):
    return ",".join(map(str, (CELLS | changes).values()))


def register(*rows, headings=TEC):
    return "\n".join([headings, *rows, ""]).encode("utf-8-sig")


def test_stages_are_gathered_in_order_wherever_they_are():
    other = row(number="PRO-000002", kind="Embedded", total="49.9", effective="")
    read = read_register(register(row(number="PRO-000001-2", total=250), other, row(number="PRO-000001-1")))
    staged, embedded = read.projects
    assert [(stage.line, stage.total_mw) for stage in staged.stages] == [(4, 100), (2, 250)]
    assert (staged.number, staged.category, embedded.category) == ("PRO-000001", "a", "b")
    assert (embedded.stages[0].total_mw, embedded.stages[0].effective) == (Decimal("49.9"), None)


def test_one_date_with_the_day_first_settles_the_rest():
    read = read_register(register(row(effective="1/4/2031"), row(effective="30/6/2031", number="PRO-000002")))
    assert read.projects[0].stages[0].effective == date(2031, 4, 1)


def test_an_interconnector_takes_the_larger_direction():
    link = "Sea Link,Sea Link Ltd,Coast 400kV,0,0,1000,1050,30/06/2030,Scoping,PRO-000003"
    (project,) = read_register(register(link, headings=INTERCONNECTORS)).projects
    assert (project.category, project.stages[0].total_mw) == ("d", 1050)


@pytest.mark.parametrize("text", ["2031/04/01", "01/04/2031", "2031-04-01T00:00:00", "1 Apr 2031", "01/04/2031 00:00"])
def test_dates_as_different_issues_spell_them(text):
    assert read_register(register(row(effective=text))).projects[0].stages[0].effective == date(2031, 4, 1)


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        ({"total": "n/a"}, "'n/a' is not a number"),
        ({"total": -5}, "'-5' is not a number from zero"),
        ({"total": "1.2345"}, "at most 3 decimal places"),
        ({"total": 0}, "0 MW"),
        ({"effective": "2031/02/30"}, "must be a real date"),
        ({"customer": "Another Ltd"}, "stages differ"),
        ({"number": "PRO-000001-1"}, "more than one row"),
        ({"number": "PRO-000001-2b"}, "is not like PRO-001234"),
        ({"number": ""}, "is not like PRO-001234"),
        ({"name": "Heath, Wind"}, "one cell for each heading"),
    ],
)
def test_one_bad_stage_holds_back_its_project_and_no_other(damage, reason):
    stages = row(number="PRO-000001-1"), row(**{"number": "PRO-000001-2"} | damage)
    read = read_register(register(*stages, row(name="Other", number="PRO-000002")))
    assert [project.number for project in read.projects] == ["PRO-000002"]
    assert [each.line for each in read.unusable] == [2, 3]
    assert reason in read.unusable[0].reason


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (register(), "no rows"),
        (register(row(effective="4/1/2031")), "Cell F2: .* could have the day or the month first"),
        (b"Date Changed,Rate\n01 Jan 20,1\n", "not a TEC or interconnector register"),
        (register(row(), headings=TEC.replace("MW Connected", "Other")), "no column headed MW Connected"),
        (register(row(effective="10/31/2031"), row(effective="4/1/2031")), "Cell F3: .* cell F2, .* month before"),
        (register(row(effective="04-01-2031"), row(effective="10-31-2031")), "4 January 2031 or 1 April 2031"),
        (register(row(total="1.200")).replace(b",", b";"), "Cell E2: .* '1.200' .* could mark thousands"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused_whole(content, reason):
    with pytest.raises(Unreadable, match=reason):
        read_register(content)


@repeatable
@given(st.lists(st.tuples(st.integers(1, 4), st.integers(1, 3), st.sampled_from(["0", "7.5", "x", "1,2"])), min_size=1))
def test_every_row_is_accounted_for_and_no_project_is_split(drawn):
    read = read_register(register(*(row(number=f"PRO-{n}-{stage}", total=mw) for n, stage, mw in drawn)))
    used = [stage.line for project in read.projects for stage in project.stages]
    unused = [each.line for each in read.unusable]
    assert sorted(used + unused) == list(range(2, len(drawn) + 2))
    assert not {drawn[line - 2][0] for line in used} & {drawn[line - 2][0] for line in unused}


@pytest.mark.parametrize(
    ("name", "rows", "without_capacity"),
    [("neso_tec_register_2025-09-02.csv", 2264, 18), ("neso_interconnector_register.csv", 33, 0)],
)
def test_the_real_registers(name, rows, without_capacity):
    read = read_register(published_file(name).read_bytes())
    assert sum(len(project.stages) for project in read.projects) == rows - without_capacity
    assert ["0 MW" in each.reason for each in read.unusable] == [True] * without_capacity
