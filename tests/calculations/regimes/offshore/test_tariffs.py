"""The formulas, through scenario files. The figures are those worked out in tests/offshore.py."""

import json
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.engine.terms import Formula
from calculations.engine.working import as_text, in_symbols, in_values
from calculations.published.text import Unreadable
from calculations.regimes.offshore.regime import OFFSHORE
from calculations.regimes.offshore.units import POUNDS_PER_KW
from calculations.regimes.scenarios import calculate
from common.readings import READINGS
from tests.properties import repeatable

M = 10**6
PLAIN = {
    "regime": "offshore-tariff",
    "review_year": "2026/27",
    "expansion_constant": 16,
    "circuit": {"revenues": [11 * M, 10 * M, 9 * M], "length_km": 100, "rating_mw": 500},
    "marginal_mwkm": 100,
    "local_security_factor": 1,
    "substation": {
        "transformer": {"revenues": [M] * 3, "rating_kw": 500_000},
        "switchgear": {"revenues": [M // 2] * 3, "rating_kw": 400_000},
        "platform": {"revenues": [4 * M] * 3},
    },
    "civil_discount": "0.25",
    "generation_kw": 400_000,
    "indexed_share": "0.6",
}
ITEMISED = {
    "circuit__cost": 100 * M,
    "circuit__one_off_charges": 20 * M,
    "substation__transformer__cost": 20 * M,
    "substation__switchgear__cost": 20 * M,
    "substation__platform__cost": 60 * M,
    "other_assets_cost": 20 * M,
    "overheads": [2 * M, M, 0],
    "civil_discount": None,
    "rpi_since_2010": 2,
}
FIRST_YEAR_ALONE = {
    f"{place}__revenues": [M]
    for place in ("circuit", "substation__transformer", "substation__switchgear", "substation__platform")
}


def scenario(*later, **changes):
    """Each later year is its RPI, or that and its published indexation. `a__b` is key b of a; None removes it."""
    content = json.loads(json.dumps(PLAIN))
    pairs = (year if isinstance(year, tuple) else (year,) for year in later)
    content["later_years"] = [dict(zip(("rpi", "revenue_indexation"), pair, strict=False)) for pair in pairs]
    for path, value in changes.items():
        *parents, key = path.split("__")
        place = content
        for parent in parents:
            place = place[parent]
        place[key] = value
        if value is None:
            del place[key]
    return content


def figures(*later, **changes):
    return {figure.reference.key: figure for figure in calculate(scenario(*later, **changes)).figures}


def values(*later, **changes):
    return {key: figure.value for key, figure in figures(*later, **changes).items()}


def by_year(found, symbol):
    return [value for key, value in found.items() if key.startswith(f"{symbol}[")]


def test_a_review_averages_the_remaining_years():
    found = values(local_security_factor="1.8")
    assert found["AvCRevOFTO[2026/27]"] == 10 * M
    # £10m ÷ 50,000 MWkm is £200/MWkm, against £16.
    assert found["expansion_factor[2026/27]"] == F("12.5")
    assert found["circuit_tariff[2026/27]"] == 36
    assert by_year(found, "component") == [2, F("1.25"), 10]
    assert (found["substation_tariff[2026/27]"], found["SLTR[2026/27]"]) == (13, 5_200_000)
    assert found["local_charge[2026/27]"] == 49 * 400_000


def test_the_platform_takes_the_lower_rating_whichever_it_is():
    assert values(substation__transformer__rating_kw=200_000)["component[2026/27-platform]"] == 20


def test_one_revenue_is_a_first_year_of_connection():
    found = values(**FIRST_YEAR_ALONE)
    assert (found["CRevOFTO1[2026/27]"], found["circuit_tariff[2026/27]"]) == (M, 2)
    assert "AvCRevOFTO[2026/27]" not in found


def test_one_off_charges_come_out_and_overheads_are_spread_by_what_remains():
    found = values(**ITEMISED)
    assert by_year(found, "overhead_share") == [400_000, 100_000, 100_000, 300_000]
    assert by_year(found, "chargeable_revenue") == [8_400_000, 1_100_000, 600_000, 4_300_000]
    assert found["civil_discount[2026/27]"] == F("0.69118")
    assert (found["circuit_tariff[2026/27]"], found["substation_tariff[2026/27]"]) == (F("16.8"), F("13.75882"))


def test_only_the_indexed_share_compounds():
    found = values("1.1", "1.1")
    # 0.6 × 1.1 + 0.4, and then 0.6 × 1.21 + 0.4.
    assert by_year(found, "circuit_tariff") == [20, 20 * F("1.06"), 20 * F("1.126")]
    assert by_year(found, "substation_tariff") == [13, 13 * F("1.06"), 13 * F("1.126")]
    assert by_year(found, "OFTOInd") == [F(106, 110), F(1126, 1166)]
    assert by_year(found, "plain_circuit_tariff") == [20, 22, F("24.2")]
    assert by_year(found, "difference") == [0, -528_000, -1_108_800]
    assert by_year(found, "civil_discount") == [F("0.25"), F("0.275"), F("0.3025")]


def test_a_published_rate_serves_for_its_own_year_only():
    found = values(("1.1", "1.05"), "1.1", ("1.02", "1.01"))
    assert by_year(found, "OFTORevInd") == [F("1.05"), F(1126, 1060), F("1.01")]
    assert found["substation_tariff[2029/30]"] == 13 * F("1.05") * F(1126, 1060) * F("1.01")


def test_generation_stays_as_last_given():
    found = values(later_years=[{"rpi": 1, "generation_kw": 0}, {"rpi": 1}])
    assert by_year(found, "SLTR") == [5_200_000, 0, 0]


FACTORS = st.lists(st.integers(900, 1200).map(lambda n: f"{n // 1000}.{n % 1000:03}"), min_size=1, max_size=6)


@repeatable
@given(FACTORS, st.integers(0, 100))
def test_both_tariffs_keep_step_with_revenue(rpi, per_cent):
    found, share, prices = values(*rpi, indexed_share=f"{per_cent}e-2"), F(per_cent, 100), 1
    for factor in rpi:
        prices *= F(factor)
    level = share * prices + 1 - share
    assert (by_year(found, "circuit_tariff")[-1], by_year(found, "substation_tariff")[-1]) == (20 * level, 13 * level)
    assert by_year(found, "difference")[-1] == 33 * 400_000 * (level - prices)


@repeatable
@given(st.lists(st.integers(1, 10**9), min_size=4, max_size=4), st.integers(0, 10**8))
def test_spreading_overheads_neither_makes_nor_loses_money(costs, overheads):
    places = [key for key in ITEMISED if key.endswith("__cost")]
    found = values(**dict(zip(places, costs, strict=True)), overheads=[overheads] * 3)
    assert sum(by_year(found, "chargeable_revenue")) == 15_500_000 + overheads


NO_VALUE = ITEMISED | {key: 0 for key in ITEMISED if key.endswith(("cost", "charges"))}


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (scenario(local_security_factor="1.8000001"), "local_security_factor: must be at most 1.8"),
        (scenario(expansion_constant=0), "expansion_constant: must be greater than 0"),
        (scenario(circuit__length_km=0), "circuit.length_km: must be greater than 0"),
        (scenario(substation__switchgear__rating_kw=0), "substation.switchgear.rating_kw: must be greater"),
        (scenario(substation__platform__rating_kw=1), "substation.platform.rating_kw: is not a known key"),
        (scenario(circuit__revenues=[]), "circuit.revenues: must list an amount"),
        (scenario(circuit__revenues=[1, -1]), "circuit.revenues.1: must be greater than or equal to 0"),
        (scenario(review_year="2026/28"), "review_year: must be a charging year written as 2026/27"),
        (scenario(indexed_share="1.01"), "indexed_share: must be less than or equal to 1"),
        (scenario(("1", "1"), "1", indexed_share=None), "indexed_share: is required, because 2028/29 has no"),
        (scenario("0.49"), "later_years.0.rpi: must be a factor from 0.5 to 2"),
        (scenario(("1", "2.01")), "later_years.0.revenue_indexation: must be a factor"),
        (scenario(later_years=[{"revenue_indexation": 1}]), "later_years.0.rpi: is required"),
        (scenario(*["1"] * 61), "later_years: must list at most 60 years"),
        (scenario(civil_discount=None), "civil_discount: give either this or rpi_since_2010"),
        (scenario(rpi_since_2010=2), "civil_discount: give either this or rpi_since_2010"),
        (scenario(overheads=[1]), "substation.platform.cost: is required"),
        (scenario(circuit__one_off_charges=1), "circuit.cost: is required"),
        (scenario(circuit__cost=5, circuit__one_off_charges="5.01"), "circuit.one_off_charges: cannot be more"),
        (scenario(**NO_VALUE), "no asset has any value to spread them by"),
    ],
)
def test_a_bad_input_is_named(content, reason):
    with pytest.raises(Unreadable, match=reason):
        calculate(content)


@pytest.mark.parametrize(
    "content",
    [
        scenario("0.95", "1.15", indexed_share=0),
        scenario(("1", "1"), indexed_share=None),
        scenario(circuit__cost=5, circuit__one_off_charges=5),
        scenario(civil_discount="13.25"),
    ],
)
def test_an_input_at_its_limit_passes_without_remark(content):
    assert calculate(content).warnings == []


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (scenario("2"), "a change of 100% in one year"),
        (scenario(("1", "0.5")), "a change of −50% in one year"),
        (scenario(generation_kw=400_001), "above the rating of the switchgear, 400,000 kW"),
        (scenario(circuit__rating_mw=399), "above the rating of the circuit, 399,000 kW"),
        (scenario(local_security_factor="0.99"), "is below 1"),
        (scenario(civil_discount="13.26"), "the discount is more than the substation’s components"),
        (scenario(circuit__revenues=[M, M]), "do not all cover the same number of years"),
        (scenario("1", "1", "1", "1"), "2029/30 is indexed, but a review was due"),
        (scenario("1", **FIRST_YEAR_ALONE), "2027/28 is indexed, but a review was due: only the revenue of 2026/27"),
    ],
)
def test_a_doubtful_input_is_worked_out_with_one_warning(content, warning):
    [given] = calculate(content).warnings
    assert warning in given


def test_the_longest_scenario_is_worked_out():
    assert values(*["1.01"] * 60, indexed_share=1)["circuit_tariff[2086/87]"] == 20 * F("1.01") ** 60


def test_a_missing_factor_is_named_and_never_taken_as_one():
    entries = [each for each in OFFSHORE.read_scenario(scenario("1.1", "1.1"), None) if each.key != "RPI[2027/28]"]
    found = {figure.reference.key: figure for figure in OFFSHORE.figures(OFFSHORE.evaluation(entries))}
    assert (found["SLTR[2026/27]"].value, found["SLTR[2028/29]"].missing) == (5_200_000, "There is no RPI for 2027/28.")


def test_every_formula_has_its_working_and_real_readings():
    shown = [*figures("1.1", **ITEMISED).values(), *figures(**FIRST_YEAR_ALONE).values()]
    worked = {used for each in shown for used in each.foundations() if isinstance(used.reference.term, Formula)}
    assert {each.reference.term for each in worked} == {t for t in OFFSHORE.terms.values() if isinstance(t, Formula)}
    assert not any("not available" in as_text(in_values(each)) for each in worked)
    assert {reading for term in OFFSHORE.terms.values() for reading in term.readings} <= READINGS.keys()


def test_the_working_reads_like_the_text():
    found = figures("1.1", **ITEMISED)
    assert as_text(in_symbols(found["OFTOInd[2027/28]"])) == "OFTORevInd[2027/28] ÷ RPI[2027/28]"
    assert as_text(in_values(found["expansion_factor[2026/27]"])).startswith(
        "£8,400,000.00 ÷ (100 km × 500 MW) ÷ £16.0"
    )
    assert as_text(in_values(found["civil_discount[2026/27]"])).startswith("£0.345590/kW × 2, because")
    assert [POUNDS_PER_KW.show(each) for each in (-F(1, 3), 1200)] == ["−£0.333333/kW", "£1,200.000000/kW"]
