"""The figures are those of `tests.sites`: £20,000 and £10,000 a period, and £12,000 a day."""

from datetime import UTC, date, datetime, timedelta
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.engine.working import as_text, in_values
from calculations.published.settlement import periods_in
from calculations.published.text import Unreadable
from calculations.regimes.scenarios import calculate
from common.formats import LONDON
from tests.properties import repeatable
from tests.sites import INDEX_HEADINGS, index_file, system_file

YEAR = {"generator_income": 730_000_000, "system_tec_mw": 100_000, "tariff_per_kw": "10.95"}
TNUOS = {f"{year}/{year % 100 + 1}": YEAR for year in range(2025, 2032)}


def flat_prices(around, before=1, **market):
    """A Market Price can be overridden by day of the month and period, as in d10p24=0."""
    days = [date.fromisoformat(around[:10]) + timedelta(days=n) for n in range(-before, 3)]
    return [
        {"date": str(day), "period": n, "system_buy_price": 100, "market_price": market.get(f"d{day.day}p{n}", 50)}
        for day in days
        for n in range(1, periods_in(day) + 1)
    ]


def scenario(start="2027-05-10T10:10", end="2027-05-10T12:10", kind="other", **more):
    site = {"regime": "interruption-payment", "tec_mw": 500, "unaffected_cec_mw": [60, 40], "tnuos": TNUOS}
    return {**site, "kind": kind, "start": start, "end": end, "prices": flat_prices("2027-05-10"), **more}


def terms(content, folder=None):
    return {figure.reference.key: figure.value for figure in calculate(content, folder=folder).figures}


def parts(content, folder=None):
    found = terms(content, folder)
    return found["system_buy_price_part"], found["market_price_part"], found["daily_part"]


@pytest.mark.parametrize(
    ("start", "end", "at_buy_price", "at_market_price", "days"),
    [
        ("2027-05-10T10:00", "2027-05-10T10:30", 1, 0, 0),
        ("2027-05-10T10:00", "2027-05-10T10:30:01", 2, 0, 0),
        ("2027-05-10T10:29", "2027-05-10T10:31", 2, 0, 0),
        ("2027-05-10T10:00", "2027-05-10T11:30", 3, 0, 0),
        ("2027-05-10T10:00", "2027-05-10T11:31", 3, 1, 0),
        # Exactly 24 hours touches 49 periods, and no day is paid.
        ("2027-05-10T10:10", "2027-05-11T10:10", 3, 45, 0),
        ("2027-05-10T10:10", "2027-05-11T10:11", 3, 45, 1),
        ("2027-05-10T10:10", "2027-05-12T00:00", 3, 45, 1),
        ("2027-05-10T10:10", "2027-05-12T00:01", 3, 45, 2),
        # The same end, written in UTC and from further east.
        ("2027-05-10T09:10Z", "2027-05-11T23:01:00Z", 3, 45, 2),
        ("2027-05-10T14:40+05:30", "2027-05-12T04:30+05:30", 3, 45, 1),
        # The clocks go forward: noon to 12:30 is 23½ hours.
        ("2027-03-27T12:00", "2027-03-28T12:30", 3, 44, 0),
        ("2027-03-28T00:00", "2027-03-29T00:00", 3, 43, 0),
        ("2027-03-27T23:45", "2027-03-29T00:46", 3, 45, 2),
        # They go back: noon to 11:30 is 24½ hours, and the whole day has no second day to pay for.
        ("2027-10-30T12:00", "2027-10-31T11:30", 3, 45, 1),
        ("2027-10-31T00:00", "2027-11-01T00:00", 3, 45, 0),
        ("2027-10-31T01:15+01:00", "2027-10-31T01:15+00:00", 3, 0, 0),
    ],
)
def test_the_periods_and_days_that_are_paid(start, end, at_buy_price, at_market_price, days):
    expected = (at_buy_price * 20_000, at_market_price * 10_000, days * 12_000)
    for kind in ("other", "emergency-deenergisation"):
        assert parts(scenario(start, end, kind, prices=flat_prices(start))) == expected


@pytest.mark.parametrize(
    ("start", "end", "days"),
    [
        ("2027-05-10T10:00", "2027-05-10T10:01", 1),
        ("2027-05-10T23:59", "2027-05-11T00:00", 1),
        ("2027-05-10T23:59", "2027-05-11T00:01", 2),
        ("2027-04-01T00:00", "2031-04-01T00:00", 1461),
    ],
)
def test_a_planned_outage_is_paid_for_every_day_and_needs_no_price(start, end, days):
    assert parts(scenario(start, end, "planned-outage", prices=[])) == (0, 0, days * 12_000)


def test_each_day_takes_the_higher_of_its_own_years_rates():
    tnuos = {
        "2025/26": {"generator_income": 730_000_000, "system_tec_mw": 100_000},
        "2026/27": {"generator_income": 1_460_000_000, "system_tec_mw": 100_000, "tariff_per_kw": "10.95"},
        "2027/28": {"tariff_per_kw": "-3.65"},
    }
    outage = scenario("2027-03-30T09:00", "2027-04-01T00:30", "planned-outage", tnuos=tnuos)
    # Two days at the actual £30, and one at the next year's average of £40.
    assert terms(outage)["payment"] == 400 * (2 * 30 + 40)
    del tnuos["2027/28"]
    with pytest.raises(Unreadable, match=r"tariff_per_kw\) is needed for 2027/28"):
        terms(outage)
    # An interconnector has its whole TEC and the average rate, so it needs no tariff.
    assert terms(outage | {"interconnector": True})["payment"] == 500 * (2 * 20 + 40)


@pytest.mark.parametrize(
    ("market", "used"),
    [
        ({"d10p23": 70, "d10p24": 0}, (70, 50)),
        ({"d10p24": -8, "d10p25": 0, "d10p23": 70}, (-8, 70)),
        ({"d10p24": "0.01", "d10p25": 0}, ("0.01", "0.01")),
        ({**{f"d10p{n}": 0 for n in range(1, 26)}, "d9p48": -1, "d9p47": 33}, (33, 33)),
    ],
)
def test_only_a_zero_market_price_is_replaced_and_only_by_a_positive_one(market, used):
    found = terms(scenario(prices=flat_prices("2027-05-10", **market)))
    assert [found[f"market_price[2027-05-10-p{n}]"] for n in (24, 25)] == [Fraction(price) for price in used]
    assert found["market_price_part"] == 200 * sum(map(Fraction, used))


@pytest.mark.parametrize("last_positive", [20, 21])
def test_the_search_for_a_positive_price_goes_back_seven_days(last_positive):
    prices = [each | {"market_price": 0} for each in flat_prices("2027-05-10", before=7)]
    prices[last_positive - 1]["market_price"] = 9
    day_long = scenario(end="2027-05-11T10:00", prices=prices)
    if last_positive == 21:
        assert parts(day_long)[1] == 45 * 9 * 200
    else:
        with pytest.raises(Unreadable, match="none is positive in the 7 days before 10 May 2027, period 21"):
            parts(day_long)


def test_a_negative_total_stands_with_a_warning_and_a_zero_buy_price_is_not_replaced():
    prices = [each | {"system_buy_price": 0} for each in flat_prices("2027-05-10", d10p24=-51)]
    result = calculate(scenario(prices=prices))
    assert result.warnings == ["payment: The Interruption Payment is negative: −£200.00. (Interruption Payment)"]
    assert not calculate(scenario(prices=prices, end="2027-05-10T11:30")).warnings


def without(period, key):
    prices = flat_prices("2027-05-10", before=0, d10p24=0, d10p23=0)
    del prices[period - 1][key]
    return prices


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"prices": without(23, "system_buy_price")}, "no System Buy Price for 10 May 2027, period 23"),
        ({"prices": without(25, "market_price")}, "no Market Price for 10 May 2027, period 25"),
        ({"prices": without(22, "market_price")}, "no Market Price for 10 May 2027, period 22"),
        ({"prices": [{"date": "2027-03-28", "period": 47}]}, "prices.0.period: 28 March 2027 has .* 1 to 46"),
        ({"prices": [{"date": "2027-03-28", "period": 4}] * 2}, "prices.1: .* appears twice"),
        ({"prices": {"system_prices": "a.csv"}}, "only on the command line"),
        ({"end": "2027-05-10T10:10"}, "end: must be after the start"),
        ({"end": "2027-05-11"}, "end: must be a date and a time"),
        ({"end": "2027-10-31T01:30"}, r"end: is a time that happened twice.*\+01:00"),
        ({"start": "2027-03-28T01:30"}, "start: is a time that the clocks skipped"),
        ({"unaffected_cec_mw": [400, "100.001"]}, "unaffected_cec_mw: .* more than the Transmission Entry Capacity"),
        ({"tnuos": {"2026/28": {}}}, "tnuos.2026/28: must be a Financial Year"),
        ({"tnuos": {"2026/27": {}, "2026-2027": {}}}, "2026/27 appears twice"),
        ({"tnuos": {"2026/27": {"system_tec_mw": 0}}}, "system_tec_mw: must be greater than 0"),
        ({"kind": "storm"}, "kind: must be 'planned-outage'"),
        ({"interconector": True}, "interconector: is not a known key"),
    ],
)
def test_a_fault_is_named(changes, words):
    with pytest.raises(Unreadable, match=words):
        calculate(scenario(**changes))


def test_nothing_affected_is_paid_nothing_and_unused_prices_may_be_absent():
    assert terms(scenario(unaffected_cec_mw=[500]))["payment"] == 0
    assert terms(scenario(prices=without(24, "system_buy_price"), tnuos={}))["payment"] == 80_000


def test_published_files_are_weighted_by_volume(tmp_path):
    rows = ["22,A,10,70", "23,A,10,-5", "24,A,0,99", "24,B,0,0", "25,A,300,40", "25,B,100,80"]
    (tmp_path / "mid.csv").write_text("\n".join([INDEX_HEADINGS, *(f"10 May 2027,{row}" for row in rows)]), "utf-8")
    (tmp_path / "sbp.csv").write_bytes(system_file())
    content = scenario(prices={"system_prices": "sbp.csv", "market_index": "mid.csv"})
    assert parts(content, tmp_path) == (60_000, 200 * (70 + 50), 0)
    last = next(f for f in calculate(content, folder=tmp_path).figures if f.reference.key.endswith("e[2027-05-10-p25]"))
    assert as_text(in_values(last.uses["published_market_price[2027-05-10-p25]"])).startswith(
        "(£40.00/MWh × 300 MWh + £80.00/MWh × 100 MWh) ÷ 400 MWh"
    )
    (tmp_path / "sbp.csv").write_bytes(index_file())
    with pytest.raises(Unreadable, match="system_prices: the file is Elexon's Market Index Data"):
        parts(content, tmp_path)


@repeatable
@given(st.sampled_from([(2027, 3, 27), (2027, 10, 30)]), st.integers(0, 200), st.integers(1, 300))
def test_it_agrees_with_counting_quarter_hours(eve, offset, length):
    quarters = [datetime(*eve, tzinfo=UTC) + timedelta(minutes=15 * (offset + n)) for n in range(length + 1)]
    half_hours = len({int(moment.timestamp()) // 1800 for moment in quarters[:-1]})
    days = len({moment.astimezone(LONDON).date() for moment in quarters[:-1]})
    start, end = quarters[0].isoformat(), quarters[-1].isoformat()
    expected = 10_000 * (min(half_hours, 48) + min(half_hours, 3)) + 12_000 * (days - 1) * (length > 96)
    assert terms(scenario(start, end, prices=flat_prices(start)))["payment"] == expected
    assert terms(scenario(start, end, "planned-outage", prices=[]))["payment"] == 12_000 * days
