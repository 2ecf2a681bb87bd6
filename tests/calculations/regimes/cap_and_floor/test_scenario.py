from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.text import Unreadable
from calculations.regimes.scenarios import calculate
from tests.calculations.published.samples import ons_file
from tests.calculations.regimes.cap_and_floor.build import months_of, pick, refusal, scenario, values
from tests.properties import repeatable
from tests.published import published_file

RPI = scenario()["rpi"]


def first_year(**terms):
    return {"years": {"1": terms}}


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"licence": "nemo"}, "licence: must be north-sea-link."),
        ({"PCCA": 1}, "PCCA: is not a known key."),
        (first_year(car=1), "years.1.car: is not a known key."),
        (first_year(CAR="lots"), "years.1.CAR: must be a number in figures, such as 1,234.50 or -500."),
        (first_year(CAR=None), "years.1.CAR: must be a number."),
        (first_year(outage_mwh=-1), "years.1.outage_mwh: must be greater than or equal to 0."),
        ({"years": []}, "years: must be an object."),
        ({"years": {}}, "years: must be numbered from 1 without gaps, but there is no year 1."),
        ({"years": {"1": {}, "26": {}}}, "years.26: must be a Relevant Year from 1 to 25."),
        ({"years": {"1": {}, "01": {}}}, "years.01: must be a Relevant Year from 1 to 25."),
        ({"floor_start_date": "01/10/2021"}, "floor_start_date: must be a date written as 2027-06-30."),
        ({"readings": {"C2": "strict"}}, "readings.C2: must be 'year-on-year' or 'literal'."),
        ({"payment_lag": 11}, "payment_lag: must be less than or equal to 10."),
        ({"opex_reassessment": {"ORAC": 1}}, "opex_reassessment.directed_on: is required."),
        (
            {"decommissioning": [{"from_year": 3, "to_year": 2}]},
            "decommissioning.0.to_year: must not be before from_year.",
        ),
        (
            {"decommissioning": [{"from_year": 3, "to_year": 26}]},
            "decommissioning.0.to_year: must be less than or equal to 25.",
        ),
        ({"rpi": RPI | {"2021-13": 300}}, "rpi.2021-13: must be a month written as 2021-01."),
        ({"rpi": RPI | {"2021-05": 0}}, "rpi.2021-05: must be greater than 0."),
        (
            {"rpi": {month: value for month, value in RPI.items() if month != "2022-03"}},
            "rpi: there is no CHAW value for 2022-03 (March 2022).",
        ),
        (
            {"rpi": {}},
            "rpi: there is no CHAW value for 2021-01 (January 2021), nor for 14 more of the months needed.",
        ),
    ],
)
def test_a_fault_names_its_field_and_cause(keys, reason):
    assert refusal(scenario(**keys)) == [reason]


@pytest.mark.parametrize("regime", ["cap and floor", None, ["cap-and-floor"]])
def test_an_unknown_regime_is_told_the_known_ones(regime):
    [reason] = refusal(scenario(regime=regime))
    assert reason.startswith("regime: must be ")
    assert "cap-and-floor" in reason


def test_gaps_in_the_years_are_listed():
    assert refusal(scenario({4: {}}, years={"1": {}, "4": {}})) == [
        "years: must be numbered from 1 without gaps, but there is no year 2 or 3."
    ]


def test_all_the_faults_of_form_come_at_once():
    reasons = refusal(scenario({1: {"FC": "x"}, 2: {"fc": 1}}, PCAC="x"))
    assert [reason.partition(":")[0] for reason in reasons] == ["PCAC", "years.1.FC", "years.2.fc"]


def test_rpi_may_be_a_download_beside_the_scenario(tmp_path):
    (tmp_path / "rpi.csv").write_bytes(ons_file(dict.fromkeys(months_of(1), "300.0")))
    figures = calculate(scenario(rpi="rpi.csv"), folder=tmp_path).figures
    assert [f.value for f in figures if f.reference.key == "RPI[1]"] == [300 / F("259.43")]


def test_without_a_folder_no_path_is_opened(tmp_path):
    (tmp_path / "rpi.csv").write_bytes(ons_file(dict.fromkeys(months_of(1), "300.0")))
    assert refusal(scenario(rpi=str(tmp_path / "rpi.csv"))) == [
        "rpi: must give the index by month here, not the path of a file."
    ]


@pytest.mark.parametrize(
    ("name", "reason"),
    [("absent.csv", "rpi: Cannot open "), ("cpi.csv", "rpi: The file is series D7BT")],
)
def test_a_bad_download_is_blamed_on_rpi(tmp_path, name, reason):
    (tmp_path / "cpi.csv").write_bytes(ons_file(series="D7BT"))
    [found] = refusal(scenario(rpi=name), tmp_path)
    assert found.startswith(reason)


@pytest.mark.parametrize(("reading", "per_cent"), [("year-on-year", 19), ("literal", 146)])
def test_the_discount_rate_for_2022_23_from_the_published_index(reading, per_cent):
    path = published_file("ons_chaw_2026-04-22.csv")
    result = calculate(scenario({2: {}}, rpi=path.name, readings={"C2": reading}), folder=path.parent)
    # The index averages 308.1 in year 1 and 351.2 in year 2: 1.0443 × 351.2 ÷ 308.1 and 1.0443 × 2.354.
    assert [round(100 * f.value) for f in result.figures if f.reference.key == "NODR[2]"] == [per_cent]


def test_amounts_left_out_are_zero_but_an_outturn_is_not():
    found = values()
    assert pick(found, 1, "CAR outage_mwh IAT WPA TRU") == (0, 0, 0, 0, 0)
    assert "ONCOC[1]" not in found


anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.decimals() | st.text("0123456789-.e£ x", max_size=10),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["1", "CAR", "RC"]), inner),
    max_leaves=4,
)


@repeatable
@given(st.sampled_from([*scenario(), "constants", "decommissioning", "payment_lag"]), anything)
def test_any_value_gives_figures_or_a_reason(key, value):
    try:
        outcomes = [figure.value is not None for figure in calculate(scenario() | {key: value}).figures]
    except Unreadable as error:
        outcomes = [": " in reason for reason in error.reasons]
    assert set(outcomes) == {True}
