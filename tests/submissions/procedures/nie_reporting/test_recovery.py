from datetime import date

from common.errors import Invalid
from tests.submissions.procedures.nie_reporting.acts import SATISFIED, change, page, statement
from tests.world import refused

EXPLAIN = "Explain the over-recovery in Tariff Year 2018 (to September 2018)"


def test_the_statement_is_due_six_weeks_into_the_next_year(nie):
    title = "Send the recovery statement for Tariff Year 2018 (to September 2018)"
    assert title not in nie.on("2018-09-30").duties("filer")
    with refused("before 1 October 2018"):
        statement(nie, 2018, 100, 100)
    duties = nie.on("2018-10-01").duties("filer")
    assert duties[title] == date(2018, 11, 12)
    assert not [each for each in duties if "statement for Tariff Year 2013" in each]

    in_time = statement(nie.on("2018-11-12"), 2018, 100, 100)
    assert nie.flags(in_time) == []
    nie.step(in_time, "withdraw", reason="Sent by mistake.")
    late = statement(nie.on("2018-11-13"), 2018, 100)
    assert nie.flags(late) == ["13.14", "13.12"]
    assert "The Annex gives no maximum" in page(nie, late.get_absolute_url(), follow=["one_year_exceeded"])
    assert title not in nie.duties("filer")


def test_the_last_year_of_rp5_is_tested_against_the_formula(nie):
    nie.returns(until=2018)
    case = statement(nie, 2017, 900_000_000, one_year="yes")
    assert nie.figure("over_recovery[2017]") == 900_000_000 - nie.figure("RP5T[2017]")
    assert nie.figure("one_year_exceeded[2017]") == 1
    assert nie.flags(case) == ["13.14"]
    assert "Over- and under-recovery" in page(nie, nie.licence.get_absolute_url(), follow=["over_recovery", "MRTR"])


def test_over_the_one_year_limit_needs_an_explanation_and_holds_back_an_increase(nie):
    early = change(nie.on("2018-09-01"), 2019, "2018-10-01")
    assert nie.flags(early) == ["13.12"]
    at_the_limit = statement(nie.on("2018-10-10"), 2018, 104, 100)
    assert EXPLAIN not in nie.duties("filer")
    with refused("not more than"):
        nie.step(at_the_limit, "explain", explanation="Cold.")
    with refused("only on an increase"):
        nie.direct(early, **SATISFIED)

    over = statement(nie, 2018, "104.01", 100, correction="A late invoice.")
    assert nie.standing(at_the_limit).outcome == "superseded"
    text = page(nie, over.get_absolute_url(), follow=["figures"])
    assert "The statement says otherwise" in text
    assert f"{early} raises charges" in text
    assert EXPLAIN in nie.duties("filer")
    nie.step(over, "explain", explanation="A cold winter.")
    assert EXPLAIN not in nie.duties("filer")

    with refused("show that this year will not over-recover", "13.12"):
        change(nie, 2019, "2018-12-01")
    assert nie.flags(change(nie, 2019, "2019-02-01", proposed=9)) == []
    rise = change(nie, 2019, "2018-12-01", demonstration="Demand has fallen.")
    with refused("must decide"):
        nie.step(rise, "close")
    forecast_due = "Send a forecast for Tariff Year 2019 (to September 2019)"
    assert forecast_due in nie.on("2019-01-02").duties("filer")
    with refused("finding is no", error=Invalid):
        nie.direct(rise, **{**SATISFIED, "satisfied": "no"})
    nie.direct(rise, **SATISFIED)
    assert forecast_due not in nie.duties("filer")
    assert "Allowed: the Authority is satisfied" in page(nie, rise.get_absolute_url())
    assert nie.figure("one_year_exceeded[2018]") == 1


def test_over_the_three_year_limit_the_authority_may_require_an_adjustment(nie):
    nie.on("2020-10-10")
    requirement = {"adjustment": "Cut by 2%.", "by": "2021-09-30", "reasons": "Three years over."}
    statement(nie, 2018, 102, 100)
    statement(nie, 2019, 102, 100)
    with refused("only if the three-year limit"):
        nie.direct(statement(nie, 2020, 101, 100), **requirement)
    case = statement(nie, 2020, "101.01", 100, three_year="yes", correction="A late invoice.")
    with refused("next following year"):
        nie.direct(case, **{**requirement, "by": "2021-10-01"})
    nie.direct(case, **requirement)
    with refused("rests on the statement"):
        statement(nie, 2020, 100, 100, correction="Second thoughts.")

    title = "Adjust Transmission Charges in Tariff Year 2021 (to September 2021)"
    change(nie, 2021, "2020-12-01")
    assert nie.duties("filer")[title] == date(2021, 9, 30)
    change(nie, 2021, "2021-01-01", proposed=9)
    assert title not in nie.duties("filer")
    assert nie.figure("three_year_limit[2020]") == 5
    assert "three_year_exceeded[2019]" not in nie.figures()
