from datetime import datetime

import pytest
from django.core.exceptions import ValidationError
from django.http import QueryDict

from common import fields
from common.errors import Invalid
from common.forms import AnswerForm
from common.parsing import parse_moment


@pytest.mark.parametrize(
    ("typed", "utc"),
    [
        ("30 June 2027 14:30", "2027-06-30 13:30"),
        ("30th June 2027, at 9.05", "2027-06-30 08:05"),
        ("30/01/2027 14:30", "2027-01-30 14:30"),
        ("1 April 2027 00:00", "2027-03-31 23:00"),
        ("2027-06-30T14:30:00+00:00", "2027-06-30 14:30"),
        ("2027-06-30T14:30+02:00", "2027-06-30 12:30"),
        ("1 August 2027 14:30Z", "2027-08-01 14:30"),
        # The clocks go forward at 01:00 on 28 March 2027, and back at 02:00 on 31 October.
        ("28 March 2027 00:59", "2027-03-28 00:59"),
        ("28 March 2027 02:00", "2027-03-28 01:00"),
        ("31 October 2027 00:59", "2027-10-30 23:59"),
        ("31 October 2027 01:30 BST", "2027-10-31 00:30"),
        ("31 October 2027 01:30 gmt", "2027-10-31 01:30"),
        ("31 October 2027 02:00", "2027-10-31 02:00"),
    ],
)
def test_a_moment_is_read_in_london_and_kept_in_utc(typed, utc):
    assert parse_moment(typed).isoformat() == datetime.fromisoformat(f"{utc}Z").isoformat()


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("28 March 2027 01:00", "is a time that the clocks skipped"),
        ("28 March 2027 01:59", "is a time that the clocks skipped"),
        ("31 October 2027 01:00", "happened twice"),
        ("31 October 2027 01:59", "happened twice"),
        ("30 June 2027", "24-hour time"),
        ("14:30", "24-hour time"),
        ("30 June 2027 24:00", "24-hour time"),
        ("30 June 2027 2:30pm", "24-hour time"),
        ("30 June 2027 14:30:15", "24-hour time"),
        ("31 June 2027 14:30", "real date"),
    ],
)
def test_a_moment_that_is_unclear_or_never_was_is_refused(typed, words):
    with pytest.raises(ValueError, match=words):
        parse_moment(typed)


@pytest.mark.parametrize("shown", ["31 October 2027 01:30 BST", "31 October 2027 01:30 GMT"])
def test_a_moment_is_shown_so_that_it_can_be_typed_again(shown):
    field = fields.Moment(label="Start")
    assert field.display(field.clean(shown)) == shown


class StopsForm(AnswerForm):
    stops = fields.Table(
        label="Stops",
        entry="Stop",
        columns={"start": fields.Moment(label="Start"), "note": fields.Line(label="Note", required=False)},
    )


def test_a_table_is_recorded_as_text_and_read_back_in_words():
    form = StopsForm({"stops": [{"start": "30 June 2027 14:30", "note": "A trip"}, {"start": "1 January 2028 00:00"}]})
    assert form.validated()["stops"] == [
        {"start": "2027-06-30T13:30:00+00:00", "note": "A trip"},
        {"start": "2028-01-01T00:00:00+00:00", "note": ""},
    ]
    assert (
        form.rows()[0]["text"] == "1. Start: 30 June 2027 14:30 BST; Note: A trip\n2. Start: 1 January 2028 00:00 GMT"
    )


def test_a_browsers_cells_are_put_into_lines_and_blank_lines_dropped():
    post = QueryDict("stops-start=a&stops-note=&stops-start=+&stops-note=&stops-start=&stops-note=b")
    assert StopsForm().typed(post) == {"stops": [{"start": "a", "note": ""}, {"start": "", "note": "b"}]}


def test_each_fault_names_its_line_and_column():
    lines = [{"note": "No start"}, {"start": "30 June 2027 14:30"}, {"start": "28 March 2027 01:30"}]
    first, second = (problem.message for problem in StopsForm({"stops": lines}).problems())
    assert first == "Stop 1: Start: This field is required."
    assert second.startswith("Stop 3: Start is a time that the clocks skipped")


@pytest.mark.parametrize("value", ["text", ["text"], [{"other": "x"}], [{"start": ["x"]}], {"start": "x"}])
def test_a_table_of_the_wrong_shape_is_refused(value):
    with pytest.raises(Invalid, match="Stops must be"):
        StopsForm({"stops": value}).validated()


def test_a_table_has_from_one_to_two_hundred_lines():
    table, line = StopsForm.base_fields["stops"], {"start": "2027-06-30 14:30"}
    assert len(table.clean([line] * 200)) == 200
    for lines, words in [([], "required"), ([line] * 201, "at most 200")]:
        with pytest.raises(ValidationError, match=words):
            table.clean(lines)
