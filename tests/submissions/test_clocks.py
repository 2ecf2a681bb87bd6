from dataclasses import replace
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.dates import Days, Months
from submissions.clocks.counting import clock
from submissions.clocks.rules import Act, ClockRule, OnRequest
from tests.properties import repeatable

PAUSING = ClockRule("test", "Decide", Days(28), "SC0", on_request=OnRequest.PAUSE)
RESTARTING = replace(PAUSING, on_request=OnRequest.RESTART, deems=True)
CONFIRMING = replace(PAUSING, on_request=OnRequest.PAUSE_UNTIL_CONFIRMED, starts_on="confirm-complete")
ACTIONS = {
    "in": "submit",
    "ask": "request-information",
    "give": "provide-information",
    "drop": "withdraw-items",
    "confirm": "confirm-complete",
    "insufficient": "notify-insufficient",
    "direct": "approve-direction",
}


def june(day):
    return date(2027, 5, 31) + timedelta(days=day)


def acts(story):
    """'1 in, 7 ask a' is a filing on 1 June 2027 and a request on the 7th. Day 31 is 1 July."""
    parts = (step.split() for step in story.split(", "))
    return [Act(ACTIONS[action], june(int(day)), tuple(refs)) for day, action, *refs in parts]


def test_overlapping_pauses_count_once():
    found = clock(PAUSING, acts("1 in, 7 ask a, 10 ask b, 14 give a, 17 give b"), june(20))
    assert (found.due, found.days_paused) == (date(2027, 7, 9), 10)
    assert [line.text for line in found.working] == [
        "The time started. 28 days from this day is 29 June 2027.",
        "Information was requested. The clock paused with 22 days left.",
        "More information was requested while the clock was already paused.",
        "The last item was received. 29 June 2027 + 10 days paused = 9 July 2027.",
    ]


@pytest.mark.parametrize(
    ("rule", "story", "today", "state", "due", "outcome"),
    [
        (PAUSING, "1 in", 0, "not-started", None, None),
        (PAUSING, "1 in", 29, "running", 29, None),
        (PAUSING, "1 in", 30, "expired", 29, None),
        (PAUSING, "1 in, 29 ask a", 90, "paused", None, None),
        (PAUSING, "1 in, 29 ask a, 40 give a", 40, "running", 40, None),
        (PAUSING, "1 in, 30 ask a, 40 give a", 40, "expired", 29, None),
        (PAUSING, "1 in, 5 ask a b, 8 give a", 9, "paused", None, None),
        (PAUSING, "1 in, 5 ask a b, 8 give a, 9 drop b", 9, "running", 33, None),
        (PAUSING, "1 in, 5 ask a, 5 give a", 9, "running", 29, None),
        (PAUSING, "1 in, 5 ask a, 12 give a", 10, "paused", None, None),
        (PAUSING, "1 in, 20 direct", 90, "stopped", 29, None),
        (PAUSING, "1 in, 5 ask a, 20 direct", 90, "stopped", None, None),
        (RESTARTING, "1 in", 30, "expired", 29, "deemed-approved"),
        (RESTARTING, "1 in, 20 ask a, 25 give a", 53, "running", 53, None),
        (RESTARTING, "1 in, 20 ask a, 21 insufficient, 25 give a", 54, "expired", 53, "zero"),
        (RESTARTING, "1 in, 29 insufficient", 30, "expired", 29, "zero"),
        (RESTARTING, "1 in, 30 insufficient, 31 direct", 31, "expired", 29, "deemed-approved"),
        (CONFIRMING, "1 in, 2 ask a, 3 give a", 90, "not-started", None, None),
        (CONFIRMING, "1 in, 2 confirm, 5 ask a, 8 give a", 90, "paused", None, None),
        (CONFIRMING, "1 in, 2 confirm, 5 ask a, 8 give a, 15 confirm", 20, "running", 40, None),
        (CONFIRMING, "1 in, 2 confirm, 9 confirm", 20, "running", 30, None),
    ],
)
def test_states(rule, story, today, state, due, outcome):
    found = clock(rule, acts(story), june(today))
    assert (found.state, found.due, found.outcome) == (state, june(due) if due else None, outcome)


def test_a_late_direction_says_how_late():
    assert clock(PAUSING, acts("1 in, 32 direct"), june(40)).working[-1].text.endswith("3 days late.")


def test_a_clock_can_run_from_the_end_of_a_year_with_nothing_filed():
    rule = replace(PAUSING, duration=Months(6), starts_on=None)
    assert clock(rule, [], date(2027, 3, 30), date(2027, 3, 31)).state == "not-started"
    assert clock(rule, [], date(2027, 4, 1), date(2027, 3, 31)).due == date(2027, 9, 30)


@repeatable
@given(st.lists(st.tuples(st.integers(1, 70), st.integers(0, 20)), max_size=5))
def test_it_agrees_with_counting_the_days_one_by_one(requests):
    story = [Act("submit", june(1))]
    for ref, (start, length) in enumerate(requests):
        story.append(Act("request-information", june(start), (str(ref),)))
        story.append(Act("provide-information", june(start + length), (str(ref),)))
    day, left = 1, 28
    while True:
        if not any(start <= day < start + length for start, length in requests):
            if not left:
                break
            left -= 1
        day += 1
    assert clock(PAUSING, story, june(400)).due == june(day)
