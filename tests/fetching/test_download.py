import runpy
from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.text import MAX_FILE_BYTES
from fetching.download import FetchFailed, download, retry_time
from fetching.running import wait_after
from tests.properties import repeatable

NOW = datetime(2026, 10, 28, 12, tzinfo=UTC)


@pytest.fixture
def ons(publishers):
    return publishers["ons"]


def test_it_names_itself_and_takes_a_reply_up_to_the_limit(ons):
    ons.sends(b"x" * MAX_FILE_BYTES)
    assert len(download(ons.address)) == MAX_FILE_BYTES
    assert ons.calls[0][1]["User-Agent"] == "LicenceDocket/1 (+http://testserver)"
    ons.sends(b"x" * (MAX_FILE_BYTES + 1))
    with pytest.raises(FetchFailed, match="larger than 10 MB"):
        download(ons.address)


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        ({"status": 500}, "status 500"),
        ({"status": 204}, "was empty"),
        ({"body": b" \r\n"}, "was empty"),
        ({"body": b"\xef\xbb\xbf\n<!DOCTYPE html><p>Sorry"}, "a web page"),
        ({"body": b"02 Jan 2019,0.7", "Content_Length": 16}, "cut short"),
        ({"body": b"9\r\nabc", "Transfer_Encoding": "chunked"}, "The call failed"),
        ({"status": 302, "Location": "/again"}, "status 302"),
    ],
)
def test_a_bad_reply_is_named(ons, reply, reason):
    ons.sends(**reply)
    with pytest.raises(FetchFailed, match=reason):
        download(ons.address)


def silent(handler):
    handler.server.finished.wait(10)


def trickling(handler):
    handler.reply(Content_Length=1000)
    while not handler.server.finished.wait(0.02):
        handler.wfile.write(b"x")


@pytest.mark.parametrize("answer", [silent, trickling])
def test_a_slow_publisher_is_given_up_on(ons, settings, answer):
    ons.answer, settings.FETCH_TIMEOUT_SECONDS = answer, 0.1
    with pytest.raises(FetchFailed, match=r"did not finish answering within 0\.1 seconds"):
        download(ons.address)


def test_a_dropped_connection_and_an_address_with_no_scheme(ons):
    ons.answer = lambda handler: None
    with pytest.raises(FetchFailed, match="closed connection"):
        download(ons.address)
    with pytest.raises(FetchFailed, match="must start with https://"):
        download(ons.address.removeprefix("http://"))


def test_a_redirect_is_followed_only_within_the_publishers_site(ons, publishers):
    ons.answer = lambda h: h.reply(b"data") if h.path == "/moved" else h.reply(status=302, Location="/moved")
    assert download(ons.address) == b"data"
    ons.sends(status=302, Location=publishers["bank"].address)
    with pytest.raises(FetchFailed, match="redirected to another site"):
        download(ons.address)
    assert publishers["bank"].calls == []


@pytest.mark.parametrize(
    ("header", "wait"),
    [
        (" 120", timedelta(minutes=2)),
        ("Wed, 28 Oct 2026 15:00:00 GMT", timedelta(hours=3)),
        ("Wed Oct 28 15:00:00 2026", timedelta(hours=3)),
        ("9" * 30, timedelta(days=30)),
        ("-5", None),
        ("", None),
    ],
)
def test_retry_after_in_each_form(header, wait):
    assert retry_time(header, NOW) == (wait and NOW + wait)


@repeatable
@given(st.text())
def test_no_retry_after_stops_fetching_for_good(header):
    assert (retry_time(header, NOW) or NOW) <= NOW + timedelta(days=30)


def test_the_wait_doubles_up_to_six_hours():
    minutes = [wait_after(failures) // timedelta(minutes=1) for failures in (1, 2, 3, 7, 8, 10_000)]
    assert minutes == [5, 10, 20, 320, 360, 360]


def test_beat_has_the_task_only_when_it_is_switched_on(monkeypatch, settings):
    def loaded():
        found = runpy.run_path(str(settings.CODE_DIR / "config" / "settings.py"))
        assert set(found["FETCH_ADDRESSES"].values()) == {""}
        return found["FETCHING"], [each["task"] for each in found["CELERY_BEAT_SCHEDULE"].values()]

    monkeypatch.delenv("DOCKET_FETCH")
    is_on, tasks = loaded()
    assert (is_on, "fetching.tasks.fetch_due" in tasks) == (False, False)
    monkeypatch.setenv("DOCKET_FETCH", "1")
    assert loaded() == (True, [*tasks, "fetching.tasks.fetch_due"])
