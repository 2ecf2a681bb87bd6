from datetime import date

from calculations.regimes.files import entries_from
from calculations.regimes.user_commitment import charge
from calculations.regimes.user_commitment.occasions import Shape
from calculations.regimes.user_commitment.periods import SecurityPeriod
from calculations.regimes.user_commitment.regime import AGREEMENT
from calculations.regimes.user_commitment.scenario import read_charge
from calculations.regimes.user_commitment.steps import statement_span, step_days
from tests.calculations.regimes.user_commitment.build import scenario


def shape_of(*more, **keys):
    return Shape(AGREEMENT.evaluation([*read_charge(scenario("2035-06-01", **keys), None), *more]))


def test_a_stated_estimate_steps_at_both_ends_of_its_period():
    days = step_days(shape_of(*entries_from({"stated_estimate": 5}, "2033-04"), key_consents_date="2036-01-31"))
    aprils = [date(year, 4, 1) for year in range(2031, 2038)]
    others = [date(2030, 7, 1), date(2033, 10, 1), date(2035, 6, 1), date(2036, 2, 1), date(2037, 12, 1)]
    assert days == sorted(aprils + others)


def test_a_statement_takes_the_highest_day_before_the_charging_date():
    shape = shape_of(key_consents_date="2037-10-01")
    span = statement_span(shape, SecurityPeriod(date(2037, 10, 1)))
    # 190 MW × (8,000 + 6,000), of which 40% is secured on the first day only.
    assert shape.evaluation.value(charge.highest_charge(span)) == 2_660_000
    assert shape.evaluation.value(charge.highest_secured_amount(span)) == 1_064_000
    assert statement_span(shape, SecurityPeriod(date(2038, 4, 1))) is None
    assert statement_span(shape, SecurityPeriod(date(2029, 10, 1))) is None
