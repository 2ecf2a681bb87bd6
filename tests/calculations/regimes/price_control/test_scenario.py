import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.text import Unreadable
from calculations.regimes.scenarios import calculate
from tests.calculations.regimes.price_control.build import capex, scenario, values, warnings
from tests.properties import repeatable

MONTHLY = {
    f"{2013 + month // 12}-{month % 12 + 1:02}-{day:02}": f"0.0{month}{day}"
    for month in range(3, 15)
    for day in (1, 15)
}


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (scenario({2013: {"CA": None}}), "years.2013.CA: is required"),
        (scenario({2013: {"TR": None}}), "years.2013.TR: is required"),
        (scenario({2013: {"TR": 1}}), "years.2013.TR: must be a fraction less than 1"),
        (scenario({2013: {"TR": "-0.1"}}), "years.2013.TR: must be greater than or equal to 0"),
        (scenario({2013: {"ARP5": None}, 2014: {}}), "years.2013.ARP5: is required"),
        (scenario({2014: {"I": None}}), "years.2014.I: is required"),
        (scenario({2014: {"I": None}}, base_rates={"2013-04-02": 0}), "no base rate for 1 April 2013"),
        (scenario({2014: {"I": None}}, base_rates=MONTHLY | {"2014-03-31": 0}), "more than 24 rates"),
        (scenario(index={2010: None}), "2009-10 (October 2009)"),
        (scenario({2014: {}}, index={2014: None}), "2013-10 (October 2013)"),
        (scenario(disposals={"2008": {"RN": 1}}), "2007-10 (October 2007)"),
        (scenario(disposals={"2008/09": {}}), "disposals.2008/09: must be the year"),
        (scenario(disposals={"2009": {"DN": 1}}), "disposals.2009.DN: must be 'TN'"),
        (scenario({2013: capex("TN", QEC=1)}), "years.2013.rab.TN.QEC: is not a known key"),
        (scenario({2013: {"DIQOE": -1}}), "years.2013.DIQOE: must be greater"),
        (scenario({2019: {}}), "years.2019: must be a Reporting Year from 2013 to 2018"),
        (scenario() | {"years": {}}, "there is no year 2013"),
        (scenario({2014: {}}) | {"years": {"2014": {"TR": 0, "CA": 0, "I": 0}}}, "there is no year 2013"),
        (scenario(licence="north-sea-link"), "licence: must be nie-rp5"),
        (scenario(constants={"WACC": 0}), "constants.WACC: is not a known key"),
        (scenario(constants={"DEPR_TN": 0}), "DEPR_TN: A depreciation rate must be more than 0%"),
        (scenario(constants={"VWACC": "4.1"}), "must be from 0% to 100%"),
        (scenario(rpi="chaw.csv"), "rpi: must give the index by month here"),
    ],
)
def test_a_fault_is_named(content, reason):
    with pytest.raises(Unreadable, match=re.escape(reason)):
        calculate(content)


def test_nothing_is_needed_that_the_result_does_not_use():
    years = {2013: {"I": None}, 2014: {"ARP5": None, "I": None}}
    disposals = {"2001": {"TN": 5}, "2008": {"TN": 0}, "2011": {"TN": 5}}
    found = values(years, disposals=disposals, base_rates=MONTHLY)
    assert found["CD_TN[2013]"] == found["CD_TN[2014]"] == 0
    assert [key for key in found if key.startswith("RP5")] == ["RP5R[2013]", "RP5R[2014]", "RP5T[2013]"]


@pytest.mark.parametrize(
    ("part", "year"),
    [
        ("DIQCE_T5Y", lambda size: capex("T5Y", QCE=100, DIQCE=size)),
        ("DIPTCE_RN", lambda size: capex("RN", CLD=130, GCI=-30, DIPTCE=size)),
        ("DIQOE", lambda size: {"QOE": 100, "DIQOE": size}),
        ("DIPTOE", lambda size: {"OLF": 60, "OLD": 40, "DIPTOE": size}),
    ],
)
def test_a_part_can_equal_its_whole_but_not_exceed_it(part, year):
    assert values({2013: year(100)})[f"{part}[2013]"] == 100
    with pytest.raises(Unreadable, match=rf"years\.2013\.{part}: .* £100\.01 is more than .* £100\.00"):
        values({2013: year("100.01")})


def test_negative_pass_through_capex_is_possible():
    assert warnings({2013: capex("RN", GCI=-5, DIPTCE=0)}) == []


@pytest.mark.parametrize(
    ("table", "first", "second", "rest"),
    [
        # 29.5m and 8.4m in 2010 prices, of which the first year takes 20m and 8m.
        ("Table 4", capex("RN", CLD=25_000_000), lambda size: capex("TN", CLD=size), 19_000_000),
        ("Table 8", {"OLD": 10_000_000}, lambda size: {"OLD": size}, 800_000),
    ],
)
def test_legacy_amounts_beyond_their_table_give_a_warning(table, first, second, rest):
    assert warnings({2013: first, 2014: second(rest)}, index={2014: 400}) == []
    [warning] = warnings({2013: first, 2014: second(rest + 1)}, index={2014: 400})
    assert table in warning


@pytest.mark.parametrize(
    ("years", "words"),
    [
        ({2013: {"QOE": -1}}, "QOE is negative"),
        ({2013: {"RP4CI": 1}}, "RP4CI has no effect"),
        ({2014: {"I": "0.5"}}, "is 50%. Check it."),
        ({2013: {"security_charged": 1}}, "£1.00 more has been recovered"),
    ],
)
def test_a_doubtful_input_gives_a_warning(years, words):
    [warning] = warnings(years)
    assert words in warning


ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers(-2, 2) | st.sampled_from(["", "0.5", "TN", "1e400"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["2013", "TN", "QCE", "G"]), inner),
    max_leaves=4,
)


@repeatable
@given(st.sampled_from(["years", "rpi", "disposals", "constants", "base_rates", "licence"]), ANYTHING)
def test_any_content_gives_figures_or_a_reason(key, value):
    with suppress(Unreadable):
        assert all(figure.value is not None for figure in calculate(scenario() | {key: value}).figures)
