"""From the task to what is on record. It is noon on 28 October 2026, three days after the clocks went back."""

import json
from datetime import UTC, date, datetime, timedelta
from urllib.parse import parse_qs, urlsplit

import pytest
from celery import current_app
from django.urls import reverse
from rest_framework.test import APIClient

from calculations.bank_rates import import_bank_rate, latest_bank_rate
from calculations.models import BankRateFile, Entry, IndexRelease, PriceFile
from calculations.prices import prevailing
from calculations.published.elexon import PriceKind
from calculations.published.settlement import SettlementPeriod, periods_in
from common.errors import Invalid
from common.models import Email
from fetching.models import Progress
from tests.world import index_file, refused

NOW = datetime(2026, 10, 28, 12, tzinfo=UTC)
SYSTEM = "/balancing/settlement/system-prices/"
RPI = index_file("2026-09")


@pytest.fixture
def run(db, time_machine):
    """Runs the task so long after noon, as beat would."""
    current_app.loader.import_default_modules()

    def at(**later):
        time_machine.move_to(NOW + timedelta(**later), tick=False)
        current_app.tasks["fetching.tasks.fetch_due"]()

    time_machine.move_to(NOW, tick=False)
    return at


@pytest.fixture
def only(publishers, settings):
    def switch_on(name):
        settings.FETCH_ADDRESSES = {**dict.fromkeys(publishers, ""), name: publishers[name].address}
        return publishers[name]

    return switch_on


def progress(key):
    return Progress.objects.get(source=key)


def daily_rates(first, last, **changes):
    """Working days only. `changes` are as in d2026_08_06=4, after 0.5% at the start."""
    lines, rate = ["DATE,IUDBEDR"], "0.5"
    for day in (first + timedelta(days=n) for n in range((last - first).days + 1)):
        rate = changes.get(f"d{day:%Y_%m_%d}", rate)
        lines += [f"{day:%d %b %Y},{rate}"] * (day.weekday() < 5)
    return "\r\n".join(lines).encode()


def elexon_prices(price=50, without=lambda period: False):
    def answer(handler):
        if handler.path.startswith(SYSTEM):
            day = date.fromisoformat(handler.path.removeprefix(SYSTEM))
            periods, values = [SettlementPeriod(day, n + 1) for n in range(periods_in(day))], {"systemBuyPrice": price}
        else:
            query = parse_qs(urlsplit(handler.path).query)
            start, end = (datetime.fromisoformat(query[name][0]) for name in ("from", "to"))
            half_hours = range((end - start) // timedelta(minutes=30) + 1)
            periods = [SettlementPeriod.containing(start + timedelta(minutes=30 * n)) for n in half_hours]
            values = {"dataProvider": "APXMIDP", "price": 40, "volume": 10}
        rows = [
            {"settlementDate": str(p.day), "settlementPeriod": p.number, **values} for p in periods if not without(p)
        ]
        handler.reply(json.dumps({"data": rows}).encode())

    return answer


def test_nothing_is_called_while_it_is_off(run, publishers, settings):
    settings.FETCHING = False
    run()
    assert [server.calls for server in publishers.values()] == [[], [], []]


def test_rpi_through_failures_back_off_and_recovery(run, only, people):
    ons = only("ons")
    wrong_series = RPI.replace(b"CHAW", b"D7BT")
    for minute, body, reason in (
        (0, b"", "empty"),
        (5, b"<html>Oops", "a web page"),
        (15, wrong_series, "series D7BT"),
    ):
        ons.sends(body)
        run(minutes=minute, seconds=-bool(minute))
        assert len(ons.calls) == (minute == 0)
        run(minutes=minute)
        assert ons.take_paths() == ["/generator?format=csv&uri=/economy/inflationandpriceindices/timeseries/chaw/mm23"]
        assert reason in progress("rpi").last_error
    ons.sends(status=429, Retry_After=7200)
    run(minutes=35)
    assert (IndexRelease.objects.count(), Entry.objects.count(), progress("rpi").failures) == (0, 0, 4)
    assert sorted(Email.objects.values_list("recipient", flat=True)) == [
        "admin@example.org",
        "company-admin@example.org",
    ]
    assert "http://testserver/reference-data/" in Email.objects.first().body

    ons.sends(RPI)
    run(minutes=154)
    assert len(ons.take_paths()) == 1
    run(minutes=155)
    assert (progress("rpi").last_result, progress("rpi").failures) == (
        "ONS release of 20 October 2026: 69 months added and 0 revised.",
        0,
    )
    run(days=1, minutes=154)
    assert len(ons.take_paths()) == 1
    run(days=1, minutes=155)
    assert (progress("rpi").last_result[:11], IndexRelease.objects.count()) == ("Nothing new", 1)


def test_a_fault_after_the_import_began_leaves_nothing_and_a_lease_lapses(run, only, monkeypatch):
    ons = only("ons")
    ons.sends(RPI)
    Progress.objects.create(source="rpi", leased_until=NOW + timedelta(minutes=1))
    run()
    assert ons.calls == []
    monkeypatch.setattr("fetching.sources.release_title", lambda release: 1 / 0)
    run(minutes=1)
    assert (IndexRelease.objects.count(), Entry.objects.count()) == (0, 0)
    assert "failed unexpectedly" in progress("rpi").last_error


def test_bank_rate_joins_on_to_the_rates_on_record(run, only):
    def load(content):
        return import_bank_rate(content=content, user=None, today=NOW.date())

    bank, start, last = only("bank"), date(2015, 1, 1), date(2026, 10, 27)
    load(b"Date Changed,Rate\n05 Mar 09,0.5\n05 Feb 09,1\n")
    bank.sends(daily_rates(start, last, d2016_08_04="0.25", d2026_10_22=4))
    run()
    expected = {"2009-02-05": "0.01", "2009-03-05": "0.005", "2016-08-04": "0.0025", "2026-10-22": "0.04"}
    assert (latest_bank_rate().rates, progress("bank-rate").last_result) == (expected, "4% since 22 October 2026.")
    assert "Datefrom=01/Jan/2015&Dateto=now&SeriesCodes=IUDBEDR" in bank.take_paths()[0]

    bank.sends(b"Invalid series code")
    run(days=1)
    assert "not the Bank Rate download" in progress("bank-rate").last_error
    october = date(2026, 10, 1)
    with refused("older than the one on record"):
        load(daily_rates(october, date(2026, 10, 21)))
    with refused("stops on 20 October 2026"):
        load(daily_rates(october, date(2026, 10, 20)))
    with refused("30 October 2026, which has not yet come", error=Invalid):
        load(daily_rates(october, date(2026, 10, 30)))
    with refused("does not join up", "from 4 August 2016 or earlier"):
        load(daily_rates(october, last))
    assert BankRateFile.objects.count() == 2
    assert load(daily_rates(october, last, d2026_10_01="0.25", d2026_10_22=4)).rates == expected
    assert load(daily_rates(date(2026, 10, 22), last, d2026_10_22=4)).rates == expected


def test_prices_are_caught_up_within_elexons_limits_and_fetched_again_for_revisions(run, only, settings):
    elexon, settings.FETCH_PRICE_DAYS = only("elexon"), 7
    elexon.answer = elexon_prices()
    for minute in range(9):
        run(minutes=minute)
    paths = elexon.take_paths()
    assert [path for path in paths if SYSTEM in path] == [f"{SYSTEM}2026-10-{day}" for day in range(21, 28)]
    assert [urlsplit(path).query for path in paths if SYSTEM not in path] == [
        "from=2026-10-20T23:00Z&to=2026-10-26T23:30Z",
        "from=2026-10-27T00:00Z&to=2026-10-27T23:30Z",
    ]
    week = date(2026, 10, 21), date(2026, 10, 27)
    assert [len(prevailing(kind, *week)) for kind in PriceKind] == [6 * 48 + 50] * 2
    assert progress("system-prices").next_try_at == datetime(2026, 10, 29, 6, tzinfo=UTC)

    elexon.answer = elexon_prices(price=55)
    run(days=28)
    assert progress("revised-system-prices").last_result == "21 October 2026: 0 prices added and 48 revised."
    assert {held.quote.price for held in prevailing(PriceKind.SYSTEM, week[0], week[0]).values()} == {55}
    # After four weeks down, it goes on from where it stopped. A longer reach starts it again further back.
    assert f"{SYSTEM}2026-10-28" in elexon.take_paths()
    settings.FETCH_PRICE_DAYS = 100
    run(days=28, minutes=1)
    assert f"{SYSTEM}2026-08-17" in elexon.take_paths()


def test_gaps_in_prices_and_a_retry_after_that_holds_for_all_of_elexon(run, only, settings):
    elexon, settings.FETCH_PRICE_DAYS = only("elexon"), 3
    elexon.sends(status=429, Retry_After="Wed, 28 Oct 2026 13:00:00 GMT")
    run()
    run(minutes=59)
    assert len(elexon.take_paths()) == 1

    elexon.answer = elexon_prices(without=lambda period: period.number == 50)
    run(hours=1)
    lacking = "It lacks 1 Settlement Period, the first being 25 October 2026, period 50."
    assert progress("system-prices").last_error == f"25 October 2026: The reply is not yet complete. {lacking}"
    another_day = {"data": [{"settlementDate": "2026-10-01", "settlementPeriod": 1, "systemBuyPrice": 1}]}
    for hours, body, reason in ((2, {"data": []}, "holds no prices"), (3, another_day, "that were asked for")):
        elexon.sends(json.dumps(body).encode())
        run(hours=hours)
        assert all(reason in progress(key).last_error for key in ("system-prices", "market-index"))
    assert not PriceFile.objects.exists()

    elexon.answer = elexon_prices(without=lambda period: period.number == 50)
    run(days=1)
    assert progress("system-prices").last_result == f"25 October 2026: 49 prices added and 0 revised. {lacking}"


def test_administrators_see_each_source_and_can_try_again_or_skip(run, publishers, people, client, settings):
    def api(who):
        made = APIClient()
        made.force_authenticate(people[who])
        return made

    def post(route, key, who="admin"):
        return api(who).post(reverse(f"api:reference-data-{route}"), {"key": key}, format="json").status_code

    page, settings.FETCH_PRICE_DAYS = reverse("reference-data"), 2
    publishers["ons"].sends(status=429, Retry_After=600)
    publishers["bank"].sends(b"DATE,IUDBEDR\n<b>soon</b>,1\n")
    run()
    for who in ("officer", "licensee-admin", "generator"):
        client.force_login(people[who])
        assert [client.get(page).status_code, client.post(page, {"key": "rpi"}).status_code] == [403, 403]
        assert [api(who).get(reverse("api:reference-data")).status_code, post("retries", "rpi", who)] == [403, 403]

    client.force_login(people["company-admin"])
    text = client.get(page).text
    assert all(words in text for words in ("status 429", "no calls until 28 October 2026 at 12:10", "&lt;b&gt;soon"))
    assert "no calls until 28 October 2026 12:10" in client.post(page, {"key": "rpi"}).text
    assert [post("retries", "rpi"), post("retries", "other"), post("skips", "bank-rate")] == [429, 400, 422]

    publishers["bank"].sends(b"DATE,IUDBEDR\n27 Oct 2026,4\n")
    publishers["elexon"].answer = elexon_prices()
    assert client.post(page, {"key": "bank-rate"}).status_code == 302
    assert "Skip 26 October 2026" in text
    assert client.post(page, {"key": "system-prices", "skip": ""}).status_code == 302
    assert post("skips", "system-prices") == 422
    run(seconds=1)
    listed = {each["key"]: each for each in api("admin").get(reverse("api:reference-data")).json()}
    assert [each["state"] for each in listed.values()] == ["failing", "working", "working", "failing", "waiting"]
    assert listed["rpi"]["next_try_at"] == "2026-10-28T12:10:00Z"
    assert listed["system-prices"]["last_result"].startswith("27 October 2026")
    assert "skipped 26 October 2026" in listed["system-prices"]["last_error"]

    assert post("retries", "market-index") == 202
    Progress.objects.update(leased_until=NOW + timedelta(minutes=1))
    assert post("retries", "market-index") == 409
    settings.FETCHING = False
    assert post("retries", "bank-rate") == 422
    assert "Fetching is switched off" in client.get(page).text
