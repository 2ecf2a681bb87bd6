import pytest

from calculations.regimes.scenarios import calculate
from tests.calculations.regimes.cap_and_floor.build import LONG_OUTAGE, ROUND, refusal, scenario

OCTOBER = {"floor_start_date": "2021-10-01"}
# 1,400 MW for 273 days to 30 September 2021, and for the 366 days of 2023/24. An hour is allowed on top.
BEFORE_OCTOBER, LEAP_YEAR = 273 * 24 * 1400, 366 * 24 * 1400


def outage(whole, **parts):
    return {"outage_mwh": whole, **parts}


def before_floor(mwh):
    return {1: outage(mwh, outage_before_floor_mwh=mwh)}


@pytest.mark.parametrize(
    ("years", "keys", "place", "cause"),
    [
        ({}, {"floor_start_date": "2020-12-31"}, "floor_start_date", "before the Regime Start Date"),
        ({}, {"cap_start_date": "2021-01-02"}, "cap_start_date", "after the Regime Start Date"),
        ({}, {"constants": {"PFL": 89_850_001}}, "PFL", "above the cap"),
        ({}, {"constants": {"base_index": 0}}, "base_index", "more than zero"),
        ({}, {"constants": {"RC": 0}}, "RC", "more than zero"),
        ({}, {"constants": {"ODR": "4.43"}}, "ODR", "from 0% to 100%"),
        ({}, {"constants": {"ODR": -2}, "payment_lag": "0.5"}, "ODR", "from 0% to 100%"),
        ({}, {"constants": {"regime_start_date": "2021-01-02"}, **OCTOBER}, "regime_start_date", "first day"),
        ({3: outage(LEAP_YEAR + 1401)}, {}, "years.3.outage_mwh", "12,299,000 MWh that could flow"),
        ({1: outage(10, allowed_outage_mwh=11)}, {}, "years.1.allowed_outage_mwh", "total outage of 10 MWh"),
        ({1: outage(10, allowed_outage_mwh=5, ARV=6)}, {}, "years.1.ARV", "come to 11 MWh"),
        (before_floor(1), {}, "years.1.outage_before_floor_mwh", "At most 0 MWh"),
        (before_floor(BEFORE_OCTOBER + 1401), OCTOBER, "years.1.outage_before_floor_mwh", "9,174,200 MWh"),
    ],
)
def test_what_cannot_be_true_is_refused(years, keys, place, cause):
    [reason] = refusal(scenario(years, **keys))
    assert reason.startswith(f"{place}: ")
    assert cause in reason


@pytest.mark.parametrize(
    ("years", "keys", "place", "paragraph"),
    [
        ({6: {"CAR": 30, "WPA": "20.01"}}, {}, "years.6.WPA", "SC6.8(b)"),
        ({6: {"CAR": 130, "WPA": "-30.01"}}, {}, "years.6.WPA", "SC6.8(b)"),
        ({6: {"CAR": 130, "WPA": 1}}, {}, "years.6.WPA", "SC6.8(b)"),
        ({5: {"WPA": 1}}, {}, "years.5.WPA", "SC1.5"),
        # 5% of the floor of £50, which counts even when the minimum is missed.
        ({2: {"IAT": "2.5"}}, {}, "years.2.IAT", "SC7.17(b)"),
        ({2: {"IAT": "2.5", **LONG_OUTAGE}}, {}, "years.2.IAT", "SC7.17(b)"),
        # The minimum leaves room for 2,454,480 MWh of outage.
        ({2: outage(2_454_480, ARV=10)}, {}, "years.2.ARV", "SC4.21(c)"),
        ({2: outage(2_454_491, ARV=10)}, {}, "years.2.ARV", "SC4.21(c)"),
        ({2: outage(2_454_490, ARV=10, CAR=50)}, {}, "years.2.ARV", "SC4.21(a)"),
        ({1: {"ONCOC": 5}}, {"BNCOA": None}, "years.1.ONCOC", "SC7.14"),
        ({1: {"NCOC": 5}}, {}, "years.1.ONCOC", "SC7.8"),
        ({1: outage(182 * 24 * 1400 + 1)}, OCTOBER, "years.1.outage_before_floor_mwh", "SC4.31"),
        ({}, {"opex_reassessment": {"directed_on": "2030-12-31"}}, "opex_direction_date", "SC9.2"),
        ({}, {"PCAF": "50.01"}, "years.1.NFL", "SC2.4"),
        ({}, {"PCAF": "-50.01"}, "years.1.NFL", "SC2.4"),
        # 731 days to 31 March 2022, against the 2 × 365.25 that the two partial years share.
        ({}, {"cap_start_date": "2020-03-31"}, "cap_start_date", "SC2.20"),
    ],
)
def test_what_is_only_doubtful_is_calculated_with_a_warning(years, keys, place, paragraph):
    [warning] = calculate(scenario(years, constants=ROUND, **keys)).warnings
    assert warning.startswith(f"{place}: ")
    assert warning.endswith(f"({paragraph})")


@pytest.mark.parametrize(
    ("years", "keys"),
    [
        ({6: {"CAR": 30, "WPA": 20}}, {}),
        ({6: {"CAR": 130, "WPA": -30}}, {}),
        ({2: {"IAT": "2.51"}}, {}),
        ({2: outage(2_454_490, ARV=10, CAR="49.99")}, {}),
        ({1: outage(10, allowed_outage_mwh=10)}, {}),
        ({3: outage(LEAP_YEAR)}, {}),
        (before_floor(BEFORE_OCTOBER), OCTOBER),
        ({1: outage(182 * 24 * 1400)}, OCTOBER),
        ({}, {"opex_reassessment": {"directed_on": "2031-01-01"}}),
        ({}, {"PCAF": 50}),
        ({}, {"cap_start_date": "2020-04-01"}),
    ],
)
def test_the_limits_themselves_raise_no_question(years, keys):
    assert calculate(scenario(years, constants=ROUND, **keys)).warnings == []
