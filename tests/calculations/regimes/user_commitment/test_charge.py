from datetime import date, timedelta
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.regimes.scenarios import calculate
from calculations.regimes.user_commitment import charge
from calculations.regimes.user_commitment.occasions import shape_for
from calculations.regimes.user_commitment.regime import AGREEMENT
from calculations.regimes.user_commitment.scenario import read_charge
from tests.calculations.regimes.user_commitment.build import delay, parts, refusal, scenario, values
from tests.properties import repeatable

ASSOCIATED = {"category": "b", "associated_distribution_agreement": True}
WITH_BEGA = {"category": "c", "generation_has_bega": True}


@pytest.mark.parametrize(
    ("day", "attributable", "wider"),
    [
        ("2031-03-31", 1_000, 0),
        ("2031-04-01", 2_000, 0),
        # £3,000 is more than 0.25 × (8,000 + 2,000).
        ("2032-04-01", 2_500, 0),
        ("2034-03-31", 2_500, 0),
        ("2034-04-01", 8_000 * 0.25, 2_000 * 0.25),
        ("2035-03-31", 8_000 * 0.25, 2_000 * 0.25),
        ("2035-04-01", 8_000 * 0.5, 4_000 * 0.5),
        ("2036-04-01", 8_000 * 0.75, 1_000 * 0.75),
        ("2037-11-30", 8_000, 6_000),
        ("2037-12-01", 0, 6_000),
    ],
)
def test_the_fixed_charge_steps_on_its_dates(day, attributable, wider):
    assert parts(day) == (10 * attributable, 10 * wider)


def test_the_pre_trigger_limit_falls_back_to_the_latest_earlier_amount():
    # 0.25 × (8,000 + 400)
    assert parts("2033-06-01", zonal_unit_amounts={"2029/30": 9_000, "2031/32": 400, "2035/36": 9_000}) == (21_000, 0)
    # 0.25 × (8,000 + 9,000) is more than £3,000.
    assert parts("2033-06-01", zonal_unit_amounts={"2029/30": 9_000}) == (30_000, 0)


def test_a_late_agreement_is_its_own_trigger_date():
    found = values(scenario("2036-06-01", agreement_date="2036-06-01"))
    assert (found["trigger_date"], found["attributable"]) == (date(2036, 6, 1).toordinal(), 10 * 8_000 * 0.75)


def test_the_notice_picks_the_zonal_amount_but_not_for_the_security():
    found = values(scenario("2035-04-01", "2035-03-31"))
    # 10 × 0.5 × (8,000 + 2,000), and 200 × 0.5 × (8,000 + 4,000) × 40%
    assert (found["cancellation_charge"], found["vat"], found["secured_amount"]) == (50_000, 10_000, 480_000)


@pytest.mark.parametrize(
    ("effective", "cmp213", "wider"),
    [
        ("2039-03-31", False, 10 * 3_000),
        ("2039-03-31", True, 10 * 3_000),
        ("2039-04-01", False, 10 * 3_000 * 0.75),
        ("2039-04-01", True, 0),
        ("2040-03-31", False, 10 * 3_000 * 0.75),
        ("2040-04-01", False, 0),
    ],
)
def test_after_the_charging_date_the_length_of_notice_decides(effective, cmp213, wider):
    assert parts(effective, "2038-06-01", cmp213=cmp213) == (0, wider)


def test_notice_across_the_charging_date_is_warned_of():
    assert parts("2037-12-01", "2037-03-31") == (0, 10 * 1_000 * 0.75)
    assert "no attributable charge" in calculate(scenario("2037-12-01", "2037-11-30")).warnings[0]
    assert calculate(scenario("2037-12-01")).warnings == calculate(scenario("2037-11-30")).warnings == []


@pytest.mark.parametrize(
    ("user", "before", "between", "after"),
    [
        ({"category": "b"}, 25_000, (40_000, 20_000), 30_000),
        (ASSOCIATED, 0, (0, 20_000), 30_000),
        ({"category": "c"}, 25_000, (40_000, 20_000), 0),
        # Its limit leaves out the wider charge: 0.25 × 8,000.
        (WITH_BEGA, 20_000, (40_000, 0), 0),
        ({"category": "d"}, 25_000, (40_000, 20_000), 30_000),
    ],
)
def test_each_category_pays_its_own_components(user, before, between, after):
    assert [parts(day, **user) for day in ("2033-06-01", "2035-06-01", "2038-06-01")] == [
        (before, 0),
        between,
        (0, after),
    ]


@pytest.mark.parametrize(
    ("day", "wider", "secured"),
    # The second is (900,000 + 200 × 2,000) × 40%.
    [("2033-06-01", 0, 900_000), ("2035-06-01", 20_000, 520_000)],
)
def test_the_actual_basis_has_no_profile(day, wider, secured):
    found = values(scenario(day, basis="actual", actual_estimate=900_000, works=None))
    assert (found["attributable"], found["wider"], found["secured_amount"]) == (900_000 * 10 / 200, wider, secured)


@pytest.mark.parametrize(
    ("day", "secured"),
    [
        ("2034-03-31", 200 * 2_500),
        ("2035-06-01", 200 * 6_000 * Fraction("0.4")),
        ("2035-06-02", 200 * 6_000 * Fraction("0.1")),
        ("2037-12-01", 0),
    ],
)
def test_the_secured_share_falls_the_day_after_the_key_consents(day, secured):
    assert values(scenario(day, key_consents_date="2035-06-01"))["secured_amount"] == secured


HELD = delay("2035-06-01", "user", "2040-12-01")
THEN_THE_COMPANY = [HELD, delay("2036-05-01", "company", "2041-12-01")]


@pytest.mark.parametrize(
    ("delays", "day", "trigger_year", "attributable", "wider"),
    [
        # The day before the Trigger Date moves it, but not the limit on the Pre Trigger Amount.
        ([delay("2034-03-31", "user", "2040-12-01")], "2036-06-01", 2037, 2_500, 0),
        # On the day, 0.25 is held. So is 2,000 × 0.25, which is more than 1,000 × 0.25.
        ([delay("2034-04-01", "user", "2040-12-01")], "2036-06-01", 2034, 2_000, 500),
        ([delay("2035-06-01", "company", "2040-12-01")], "2036-06-01", 2037, 2_500, 0),
        ([delay("2035-06-01", "company", "2038-12-01")], "2035-06-01", 2035, 2_000, 4_000 * 0.25),
        ([delay("2035-06-02", "company", "2038-12-01")], "2035-06-01", 2034, 4_000, 4_000 * 0.5),
        ([HELD], "2036-06-01", 2034, 4_000, 4_000 * 0.5),
        ([HELD], "2037-12-01", 2034, 4_000, 6_000 * 0.5),
        ([HELD], "2039-04-01", 2034, 6_000, 5_000 * 0.75),
        # A second delay holds that day's 6,000 × 0.5, in whichever order the two are listed.
        ([delay("2037-06-01", "user", "2044-12-01"), HELD], "2038-06-01", 2034, 4_000, 6_000 * 0.5),
        (THEN_THE_COMPANY, "2036-06-01", 2034, 4_000, 4_000 * 0.5),
        # The Company's delay put the Trigger Date back in the future, so the User's holds nothing.
        ([delay("2034-06-01", "company", "2039-12-01"), HELD], "2036-06-01", 2037, 2_500, 0),
    ],
)
def test_delays(delays, day, trigger_year, attributable, wider):
    found = values(scenario(day, delays=delays))
    assert found["trigger_date"] == date(trigger_year, 4, 1).toordinal()
    assert (found["attributable"], found["wider"]) == (10 * attributable, 10 * wider)


def test_a_held_level_ends_at_the_charging_date_or_by_the_other_reading():
    assert parts(
        "2038-06-01", delays=[delay("2035-06-01", "user", "2038-06-01")], zonal_unit_amounts={"2038/39": 7}
    ) == (
        0,
        70,
    )
    assert parts("2036-06-01", delays=THEN_THE_COMPANY, readings={"U4": "resets"}) == (25_000, 0)


@pytest.mark.parametrize(
    ("content", "total"),
    [
        (scenario("2040-04-01", "2038-06-01", works=None, secured_shares=None), 0),
        (scenario("2038-06-01", category="c", basis="actual"), 0),
        (scenario("2033-06-01", works=None, **ASSOCIATED), 0),
        (scenario("2033-06-01", basis="actual", actual_estimate=200), 10),
        (scenario("2033-06-01", **WITH_BEGA), 20_000),
        (scenario("2036-06-01", delays=[HELD], **WITH_BEGA), 40_000),
    ],
)
def test_what_is_not_needed_can_be_left_out(content, total):
    assert values(content | {"zonal_unit_amounts": {}})["cancellation_charge"] == total


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (scenario("2033-06-01", zonal_unit_amounts={"2035/36": 1}), "zonal_unit_amounts: There is no Zonal Unit"),
        (scenario("2035-06-01", zonal_unit_amounts={"2034/35": 1}), "for 2035/36"),
        (scenario("2035-06-01", "2035-03-01", zonal_unit_amounts={"2034/35": 1}), "for 2035/36"),
        (scenario("2036-06-01", delays=[HELD], zonal_unit_amounts={"2036/37": 1}), "for 2035/36"),
        (scenario("2035-06-01", zonal_unit_amounts={"2035/37": 1}), "written as 2026/27"),
        (scenario("2035-06-01", works=None), "works: "),
        (scenario("2035-06-01", secured_shares=None), "secured_shares: "),
        (scenario("2035-06-01", basis="actual"), "actual_estimate: "),
        (scenario("2035-06-01", capacity_mw="9.999"), "reduction.mw: "),
        (scenario("2035-06-01", "2035-06-02"), "before notice_date"),
        (scenario("2030-06-30"), "before agreement_date"),
        (scenario("2035-06-01", generation_has_bega=True), "only to category c"),
        (scenario("2035-06-01", associated_distribution_agreement=True), "only to category b"),
        (scenario("2035-06-01", delays=[delay("2030-06-30", "user", "2040-01-01")]), "delays.0.on: "),
        (scenario("0001-01-01", agreement_date="0001-01-01", charging_date="0001-02-01"), "agreement_date: "),
    ],
)
def test_a_bad_file_is_refused_by_name(content, words):
    assert words in refusal(content)


def test_one_quote_does_not_answer_for_another():
    evaluation = AGREEMENT.evaluation(read_charge(scenario("2035-06-01"), None))
    day = date(2035, 6, 1)
    quoted = [evaluation.value(charge.cancellation_charge(shape_for(evaluation).quote(day, day, mw))) for mw in (1, 3)]
    assert quoted == [6_000, 18_000]


@repeatable
@given(
    st.dates(date(2034, 4, 1), date(2037, 11, 30)),
    st.integers(0, 900),
    st.lists(st.integers(0, 9_000), min_size=8, max_size=8),
)
def test_a_users_delay_after_the_trigger_date_never_lowers_the_charge(on, days_later, amounts):
    zonal = {f"{2034 + n}/{35 + n}": amount for n, amount in enumerate(amounts)}
    keys = {"zonal_unit_amounts": zonal, "delays": [delay(str(on), "user", "2041-12-01")]}
    before = parts(str(on), zonal_unit_amounts=zonal)
    assert parts(str(on), **keys) == before
    attributable, wider = parts(str(on + timedelta(days_later)), **keys)
    assert attributable >= before[0]
    assert wider >= before[1]
