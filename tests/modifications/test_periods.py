import json
from datetime import date, timedelta

import pytest
from django.core.management import call_command
from hypothesis import given
from hypothesis import strategies as st

from calculations.published.text import Unreadable
from common.business_days import BusinessDayCount, BusinessDays
from common.wording import Family, Verbatim, say
from submissions.timelines import timeline
from tests.properties import repeatable

EVENTS = [
    {"on": "2014-08-19", "action": "submit"},
    {"on": "2014-09-03", "action": "issue-consultation"},
    {"on": "2014-10-31", "action": "record-vote"},
]


@pytest.mark.parametrize(
    ("start", "end"),
    [
        ("2014-09-03", "2014-09-24"),
        ("2014-10-31", "2014-11-21"),
        # From a Saturday, Monday is the first day.
        ("2014-09-06", "2014-09-26"),
        # Christmas Day, Boxing Day and New Year's Day add three.
        ("2014-12-15", "2015-01-08"),
        # Good Friday and Easter Monday add two.
        ("2015-03-18", "2015-04-10"),
    ],
)
def test_fifteen_business_days(start, end):
    assert BusinessDayCount(15).after(date.fromisoformat(start)) == date.fromisoformat(end)


def test_the_working_names_each_holiday():
    period = BusinessDayCount(15, BusinessDays(proclaimed={date(2014, 9, 24): "Jubilee"}))
    assert period.working(date(2014, 9, 3)) == (
        "15 Business Days from 3 September 2014 is 25 September 2014, leaving out 6 weekend days. "
        "24 September 2014 is a bank holiday (Jubilee)."
    )


@repeatable
@given(st.dates(date(2010, 1, 1), date(2040, 1, 1)), st.integers(1, 40))
def test_a_period_ends_on_a_business_day_and_holds_that_many(start, length):
    end, calendar = BusinessDayCount(length).after(start), BusinessDays()
    days = [start + timedelta(offset + 1) for offset in range((end - start).days)]
    assert not calendar.why_closed(end)
    assert sum(not calendar.why_closed(day) for day in days) == length


def test_verbatim_words_keep_the_authority():
    assert say(Family.CUSC, str(Verbatim("the Authority"))) == "the Authority"
    assert say(Family.CUSC, "the Authority") == "The Company"


@pytest.mark.parametrize(
    ("today", "state", "due"),
    [
        ("2014-09-02", "not-started", None),
        ("2014-09-24", "running", "2014-09-24"),
        ("2014-09-25", "expired", "2014-09-24"),
        ("2014-11-21", "running", "2014-11-21"),
        ("2014-11-22", "expired", "2014-11-21"),
    ],
)
def test_the_published_timetable_as_a_file(tmp_path, capsys, today, state, due):
    path = tmp_path / "cmp234.json"
    path.write_text(json.dumps({"procedure": "code-modification", "today": today, "events": EVENTS}))
    call_command("timeline", "--json", str(path))
    assert json.loads(capsys.readouterr().out) == {"state": state, "due": due, "outcome": None, "answers_due": {}}


def test_a_clock_of_another_regime_runs_from_the_day_given():
    file = {"procedure": "cancellation-reconciliation", "today": "2027-06-01", "events": []}
    assert timeline(file | {"counted_from": "2027-04-12"}).clock.due == date(2028, 4, 12)
    with pytest.raises(Unreadable, match="counted_from: is required"):
        timeline(file)


@pytest.mark.parametrize(
    ("changes", "error"),
    [
        ({"events": EVENTS[::2]}, "events.1.action: comes before issue-consultation"),
        ({"events": [*EVENTS, EVENTS[2]]}, "events.3.action: has already happened"),
        ({"relevant_year": 1}, "relevant_year: must be left out"),
        ({"counted_from": "2014-01-01"}, "counted_from: must be left out"),
        ({"licence": "north-sea-link"}, "licence: must be left out"),
        ({"procedure": "within-period-adjustment", "events": []}, "licence: is required"),
        ({"procedure": "within-period-adjustment", "licence": "nsl"}, "licence: must be north-sea-link"),
    ],
)
def test_a_bad_file_names_the_place_and_the_cause(changes, error):
    with pytest.raises(Unreadable, match=error):
        timeline({"procedure": "code-modification", "today": "2014-12-01", "events": EVENTS} | changes)
