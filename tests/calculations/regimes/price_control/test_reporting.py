from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.engine.inputs import InputEntry, Source
from calculations.engine.terms import split_key
from calculations.regimes.price_control import cessation, projects
from calculations.regimes.price_control import recovery as r
from calculations.regimes.price_control.appendices import CATEGORIES, ITEMS, PROJECTS
from calculations.regimes.price_control.inputs import AO_2010
from calculations.regimes.price_control.periods import REPORTING_YEARS, ReportingYear, TariffYear
from calculations.regimes.price_control.presets import NIE_RP5
from calculations.regimes.price_control.projects import Appendix, Line
from calculations.regimes.price_control.regime import PRICE_CONTROL
from common.dates import DAY
from tests.properties import repeatable

T17, T18, T19, T20 = map(TariffYear, range(2017, 2021))
R13, R14 = REPORTING_YEARS[:2]


def evaluate(values=None):
    by_key = {**NIE_RP5.values, **{getattr(name, "key", name): value for name, value in (values or {}).items()}}
    source = Source("test", "a test", "NIE-DIS-0001/direction")
    return PRICE_CONTROL.evaluation(InputEntry(*split_key(key), str(value), source) for key, value in by_key.items())


def years(*pairs):
    """Revenue and maximum, from Tariff Year 2018 on."""
    values = {}
    for number, (revenue, maximum) in enumerate(pairs, 2018):
        values |= {r.RTR(TariffYear(number)): revenue, r.stated_maximum(TariffYear(number)): maximum}
    return evaluate(values)


@pytest.mark.parametrize(("revenue", "exceeded"), [("52000000", 0), ("52000000.01", 1), ("40000000", 0)])
def test_exactly_four_per_cent_is_permitted(revenue, exceeded):
    evaluation = years((revenue, 50_000_000))
    assert evaluation.value(r.one_year_limit(T18)) == 2_000_000
    assert evaluation.value(r.one_year_exceeded(T18)) == exceeded


@pytest.mark.parametrize(("last", "exceeded"), [("81000000", 0), ("81000000.01", 1)])
def test_three_years_are_set_against_five_per_cent_of_the_second(last, exceeded):
    evaluation = years((41_000_000, 40_000_000), (61_000_000, 60_000_000), (last, 80_000_000))
    assert evaluation.value(r.three_year_limit(T20)) == 3_000_000
    assert evaluation.value(r.three_year_exceeded(T20)) == exceeded


def test_an_under_recovery_offsets_nothing():
    assert years((103, 100), (90, 100), (103, 100)).value(r.three_year_excess(T20)) == 6


def test_only_years_from_1_october_2016_are_tested():
    assert [r.has_one_year_test(t) for t in (T17.previous, T17)] == [False, True]
    assert [r.has_three_year_test(t) for t in (T18, T19)] == [False, True]


def test_a_maximum_is_never_guessed():
    evaluation = evaluate({r.RTR(T17): 1, r.stated_maximum(T17): 1, r.RTR(T18): 1})
    assert evaluation.figure(r.one_year_exceeded(T17)).value is None
    assert "no maximum for Tariff Year 2018" in evaluation.figure(r.one_year_exceeded(T18)).missing
    assert "revenue for Tariff Year 2020" in years((1, 1), (1, 1)).figure(r.three_year_exceeded(T20)).missing


@repeatable
@given(st.lists(st.tuples(st.integers(0, 1200), st.integers(900, 1100)), min_size=3, max_size=3))
def test_the_tests_agree_with_whole_number_arithmetic(pairs):
    evaluation = years(*pairs)
    assert evaluation.value(r.one_year_exceeded(T20)) == (100 * pairs[2][0] > 104 * pairs[2][1])
    over = sum(revenue - maximum for revenue, maximum in pairs if revenue > maximum)
    assert evaluation.value(r.three_year_exceeded(T20)) == (20 * over > pairs[1][1])


def test_the_appendices_add_up_to_their_stated_totals():
    evaluation = evaluate()
    assert evaluation.value(projects.total_allowed(Appendix(1, R13))) == 98_860_000
    assert [item.key for item in ITEMS.values() if not item.can_be_prefunded] == ["T21", "T22"]
    for year in REPORTING_YEARS:
        parts = sum(evaluation.value(projects.category_allowance(Line(item, year))) for item in CATEGORIES)
        stated = 2_800_000 if year.number == 2018 else evaluation.value(AO_2010(year))
        assert abs(parts - stated) <= 10_000
    # 1.89 + 1.91 + 1.91 + 1.92 + 1.94 + 0.97, without the estimated half year.
    assert evaluation.value(projects.allowed(Line(ITEMS["rates"], R13))) == 10_540_000


INDEX = {"CHAW[2009-10]": 200, "CHAW[2012-10]": 250, "CHAW[2013-10]": 300}


def report(year, outturn, planned=0):
    amounts = {projects.outturn: outturn, projects.planned: planned, projects.prefunded: 1}
    return {series(Line(item, year)): value for item in PROJECTS for series, value in amounts.items()}


def test_each_year_is_deflated_by_its_own_index():
    evaluation = evaluate(INDEX | report(R13, 1_000_000, 9) | report(R14, 3_000_000, 5_000_000))
    kells = Line(ITEMS["T07"], R14)
    assert evaluation.value(projects.outturn_to_date(kells)) == 800_000 + 2_000_000
    assert evaluation.value(projects.variance(kells)) == 200_000
    assert evaluation.value(projects.total_variance(Appendix(1, R14))) == 26 * 7_800_000 - 98_860_000
    assert evaluation.value(projects.total_prefunded(Appendix(1, R14))) == 24


def test_a_missing_report_or_index_is_not_nil():
    line = Line(PROJECTS[0], R14)
    assert "for an earlier year" in evaluate(INDEX | report(R14, 1)).figure(projects.variance(line)).missing
    assert "October 2009" in evaluate(report(R14, 1)).figure(projects.real_outturn(line)).missing


@repeatable
@given(st.integers(-(10**9), 10**9), st.integers(0, 10**9))
def test_the_total_difference_is_the_sum_of_the_lines(outturn, planned):
    evaluation, appendix = evaluate(INDEX | report(R13, outturn, planned)), Appendix(1, ReportingYear(2013))
    expected = 26 * (Fraction(4, 5) * outturn + planned) - 98_860_000
    assert evaluation.value(projects.total_variance(appendix)) == expected
    assert sum(evaluation.value(projects.variance(line)) for line in appendix.lines) == expected


@pytest.mark.parametrize(
    ("delivered", "disapplied", "last_day"),
    [
        ("2015-01-01", "2017-09-30", "2017-03-31"),
        ("2016-03-31", "2017-09-30", "2017-03-31"),
        ("2016-04-01", "2017-10-01", "2017-04-01"),
        ("2016-08-31", "2018-02-28", "2017-08-31"),
        ("2017-02-28", "2018-08-28", "2018-02-28"),
    ],
)
def test_the_disapplication_date_and_the_six_months_before_it(delivered, disapplied, last_day):
    found = cessation.disapplication_date(date.fromisoformat(delivered))
    assert (str(found), str(cessation.last_day_to_decide(found))) == (disapplied, last_day)


def test_a_part_ceases_on_the_earliest_date_that_covers_it_everywhere():
    day, part = date(2019, 1, 1), cessation.TAX_REPORTS
    evaluation = evaluate(
        {
            cessation.partly_ceases_on(cessation.Scope(1, cessation.WHOLE)): "2018-01-01",
            cessation.ceases_on(cessation.Scope(2, part)): day,
            cessation.ceases_on(cessation.Scope(3, cessation.WHOLE)): "2020-01-01",
        }
    )
    assert [cessation.has_ceased(evaluation, part, each) for each in (day - DAY, day)] == [False, True]
    assert [cessation.has_ceased(evaluation, "opex", each) for each in (day, date(2020, 1, 1))] == [False, True]
