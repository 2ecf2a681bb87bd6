import json
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.elexon import PriceKind, Quote, read_prices
from calculations.published.settlement import SettlementPeriod, periods_in
from calculations.published.text import Unreadable
from tests.properties import repeatable
from tests.published import published_file
from tests.sites import INDEX_HEADINGS, SYSTEM_HEADINGS

FIRST = SettlementPeriod(date(2027, 5, 10), 1)


def system(*rows):
    return "\n".join([SYSTEM_HEADINGS, *rows]).encode()


def index(*rows):
    return "\r\n".join([INDEX_HEADINGS, *rows]).encode("cp1252")


def reply(**record):
    return json.dumps({"data": [{"settlementDate": "2027-05-10", "settlementPeriod": 1, **record}]}).encode()


@pytest.mark.parametrize(
    "content",
    [
        system("10/05/2027,1,1,-1042.74,5"),
        system("10/05/2027,1,1,-1042.74,5").replace(b"GBP", "£".encode()),
        system('10-May-27,1.0,1,"-£1,042.740",5', "2027-05-10 00:00:00,01,1,-1042.74,5"),
        b"Prices\n\nSystem Buy Price;Settlement Period;Settlement Date\n-1042,74;1;10.05.2027\n",
        system("10/05/2027,1,1,-1.04274E+03,5").decode().encode("utf-16"),
        reply(systemSellPrice=1, systemBuyPrice=-1042.74),
    ],
)
def test_the_buy_price_is_read_however_the_file_was_saved(content):
    published = read_prices(content)
    assert (published.kind, published.quotes) == (PriceKind.SYSTEM, {(FIRST, ""): Quote(Decimal("-1042.74"))})


@pytest.mark.parametrize(
    "content",
    [
        index("10 May 2027,1,APXMIDP ,1347,52.88"),
        index('10 May 2027,1,apxmidp,"1,347",52.88'),
        index("10 May 2027,1,APXMIDP,1347,52.88").replace(b",", b";").replace(b".", b","),
        reply(dataProvider="APXMIDP", price=52.88, volume=1347.0),
    ],
)
def test_index_data_keeps_price_and_volume_apart(content):
    published = read_prices(content)
    assert published.kind is PriceKind.INDEX
    assert published.quotes == {(FIRST, "APXMIDP"): Quote(price=Decimal("52.88"), volume=Decimal(1347))}


@pytest.mark.parametrize(("day", "last"), [("28/03/2027", 46), ("10/05/2027", 48), ("31/10/2027", 50)])
def test_a_day_has_only_its_own_periods(day, last):
    assert len(read_prices(system(f"{day},{last},1,1,1")).quotes) == 1
    for period in (0, last + 1):
        with pytest.raises(Unreadable, match=f"Line 2: .* has Settlement Periods 1 to {last}, and no '{period}'"):
            read_prices(system(f"{day},{period},1,1,1"))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (system("10/05/2027,1,1,,5"), "Line 2: the price is missing"),
        (system("10/05/2027,1,1,n/a,5"), "the price 'n/a' must be a number"),
        (system("10/05/2027,1,1,1,5", "10/05/2027,2,1,1"), "Line 3: .* cut short"),
        (system("05/13/2027,1,1,1,5"), "the day before the month"),
        (system("10/05/2027,1,1,1,5", "10/05/2027,1,1,2,5"), "10 May 2027, period 1 appears earlier"),
        (system("10/01/2026,1,1,1,5", "10/02/2026,1,1,1,5"), "seem to have the month before the day"),
        (reply(systemBuyPrice=1, settlementDate="05/10/2027"), "Record 1: .* must be written as 2027-06-30"),
        (b"// Saved today\n" + reply(systemBuyPrice=1), "Line 1 is not valid JSON"),
        (system("10/1/2026,1,1,1,5"), "Cell A2: .* could have the day or the month first"),
        (system(), "no rows"),
        (system("10/05/2027,1,1,1,5").replace(b"Buy Price(GBP", b"Buy Price(EUR"), "no column headed System Buy"),
        (index("10 May 2027,1,APXMIDP,-1,5"), "volume cannot be negative"),
        (index("10 May 2027,1,,1,5"), "provider must be a code"),
        (index(*(f"10 May 2027,1,P{n},1,5" for n in range(6))), "more than 5 index providers"),
        (b"Date Changed,Rate\n01 Jan 20,3.65\n", "neither Elexon's system prices nor"),
        (b"<html>Service unavailable</html>", "a web page"),
        (reply(systemBuyPrice=None), "Record 1: the price is missing"),
        (reply(systemBuyPrice=float("nan")), "must be a number"),
        (reply(systemBuyPrice=1)[:-3], "not valid JSON"),
        (reply(demand=1), "no systemBuyPrice or dataProvider"),
        (b'{"data": []}', "holds no prices"),
        (b'{"error": "busy"}', "no list of records"),
        (b"[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_named(content, words):
    with pytest.raises(Unreadable, match=words):
        read_prices(content)


@repeatable
@given(st.decimals(-9999, 9999, places=5), st.decimals(0, 9999, places=3))
def test_both_layouts_give_exactly_what_was_written(price, volume):
    as_json = reply(dataProvider="A", price="P", volume="V").decode().replace('"P"', str(price))
    for content in index(f"10 May 2027,1,A,{volume},{price}"), as_json.replace('"V"', str(volume)).encode():
        assert read_prices(content).quotes == {(FIRST, "A"): (price, volume)}


@repeatable
@given(st.sampled_from([index("10 May 2027,1,A,1,5"), reply(systemBuyPrice=1)]), st.integers(0, 130), st.binary())
def test_a_damaged_file_is_refused_or_read_whole(content, place, noise):
    with suppress(Unreadable):
        assert len(read_prices(content[:place] + noise + content[place + 1 :]).quotes) == 1


@repeatable
@given(st.sampled_from([(2027, 3, 27), (2027, 10, 30)]), st.integers(0, 3 * 24 * 60))
def test_every_instant_is_in_one_period_across_a_clock_change(eve, minutes):
    moment = datetime(*eve, tzinfo=UTC) + timedelta(minutes=minutes)
    period = SettlementPeriod.containing(moment)
    assert period.start <= moment < period.shifted(1).start == period.start + timedelta(minutes=30)
    assert 1 <= period.number <= periods_in(period.day)


def test_elexons_own_files():
    def quotes(name):
        return read_prices(published_file(name).read_bytes()).quotes

    # Thirty days of 48 periods and one of 50.
    assert len(quotes("elexon_sspsbp_2024-10.csv")) == 1490
    assert len(quotes("elexon_mid_2024-10.csv")) == 2 * 1490
    last = (SettlementPeriod(date(2022, 10, 31), 48), "")
    assert quotes("elexon_sspsbp_2022-10_vintage2023.csv")[last].price == Decimal("61.68848")
    assert quotes("elexon_sspsbp_2022-10_vintage2025.csv")[last].price == Decimal("61.68524")
    assert quotes("elexon_insights_system_prices_2026-08-01_sp5.json") == {
        (SettlementPeriod(date(2026, 8, 1), 5), ""): Quote(Decimal(160))
    }
