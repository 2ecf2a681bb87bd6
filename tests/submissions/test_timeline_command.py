import json

import pytest
from django.core.management import call_command

SUBMIT = {"on": "2027-05-31", "action": "submit"}
ASK = {"on": "2027-06-10", "action": "request-information", "ref": "a"}
GIVE = {"on": "2027-07-08", "action": "provide-information", "ref": "a"}
CONFIRM = {"on": "2027-06-01", "action": "confirm-complete"}


@pytest.fixture
def timeline(tmp_path, capsys):
    def run(events, *flags, **changes):
        content = {"procedure": "within-period-adjustment", "licence": "north-sea-link", "relevant_year": 6}
        path = tmp_path / "timeline.json"
        path.write_text(json.dumps({**content, "today": "2027-07-20", "events": events, **changes}))
        status = 0
        try:
            call_command("timeline", *flags, str(path))
        except SystemExit as stopped:
            status = stopped.code
        output = capsys.readouterr().out
        return status, json.loads(output) if flags else output

    return run


@pytest.mark.parametrize(
    ("procedure", "events", "state", "due", "answers_due"),
    [
        ("within-period-adjustment", [], "not-started", None, {}),
        ("within-period-adjustment", [SUBMIT, ASK], "paused", None, {"a": "2027-07-10"}),
        # 31 August + 28 days
        ("within-period-adjustment", [SUBMIT, ASK, GIVE], "running", "2027-09-28", {}),
        ("income-adjusting-event", [SUBMIT, ASK, GIVE], "running", "2027-10-08", {}),
        # 30 September + 28 days
        ("non-controllable-costs", [SUBMIT, ASK, GIVE], "running", "2027-10-28", {}),
        ("non-controllable-costs", [SUBMIT, ASK], "paused", None, {}),
        ("opex-reassessment", [SUBMIT, CONFIRM], "running", "2028-06-01", {}),
        ("post-construction-review", [SUBMIT, CONFIRM, ASK, GIVE], "paused", None, {}),
        ("decommissioning-adjustment", [SUBMIT, ASK], "not-started", None, {"a": "2027-07-10"}),
    ],
)
def test_each_procedure_uses_its_own_clock(timeline, procedure, events, state, due, answers_due):
    expected = {"state": state, "due": due, "outcome": None, "answers_due": answers_due}
    assert timeline(events, "--json", procedure=procedure) == (0, expected)


def test_events_after_today_have_not_happened(timeline):
    assert timeline([SUBMIT, ASK, GIVE], "--json", today="2027-07-07")[1]["answers_due"] == {"a": "2027-07-10"}


@pytest.mark.parametrize(
    ("events", "changes", "error"),
    [
        ([ASK], {}, "events.0.action: comes before submit"),
        ([SUBMIT, SUBMIT], {}, "events.1.action: the case is already submitted"),
        ([SUBMIT, GIVE], {}, "events.1.ref: 'a' is not an open request"),
        ([SUBMIT, ASK, ASK], {}, "events.2.ref: 'a' is already open"),
        ([SUBMIT, ASK | {"on": "2027-05-30"}], {}, "events.1.on: is earlier"),
        ([SUBMIT, ASK | {"ref": None}], {}, "events.1.ref: is required"),
        ([SUBMIT, CONFIRM], {}, "events.1.action: must be submit"),
        ([SUBMIT | {"when": "x"}], {}, "events.0.when: is not a known key"),
        ([], {"procedure": "wpa"}, "procedure: must be"),
        ([], {"relevant_year": 26}, "relevant_year"),
    ],
)
def test_a_bad_file_names_the_place_and_the_cause(timeline, events, changes, error):
    status, answer = timeline(events, "--json", **changes)
    assert status == 1
    assert error in answer["error"]


def test_people_get_the_working(timeline):
    assert "31 August 2027 + 28 days paused = 28 September 2027" in timeline([SUBMIT, ASK, GIVE])[1]
