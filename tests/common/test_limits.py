import io
import re
from pathlib import Path

import pytest
from django.test import RequestFactory
from rest_framework.exceptions import ParseError

from calculations.published.text import Unreadable
from common import limits
from common.api import ExactJSONParser
from common.json_size import check_json_size
from common.parsing import parse_number
from common.request_size import RequestSizeMiddleware
from tests.spreadsheets import SHEET, csv_file, edited, read_rows, with_rows, workbook

SAVED = pytest.mark.parametrize("save", [csv_file, workbook])


@SAVED
@pytest.mark.parametrize(
    ("name", "limit", "rows", "words"),
    [
        ("ROWS", 3, lambda size: [[1]] * size, "more than 3 rows"),
        ("COLUMNS", 3, lambda size: [[1] * size], "more than 3 columns"),
        ("CELLS", 6, lambda size: [[1, 1]] * (size - 3), "more than 6 cells"),
        ("CELL_CHARACTERS", 2_000, lambda size: [["&" * size]], "more than 2,000 characters"),
        ("CHARACTERS", 4, lambda size: [["a"]] * size, "more than 4 characters"),
        ("LAST_ROW", 4, lambda size: [[]] * (size - 1) + [[1]], "4 lines|beyond row 4"),
        ("LAST_COLUMN", 4, lambda size: [[""] * (size - 1) + [1]], "4 columns|beyond column 4"),
    ],
)
def test_a_table_is_read_at_each_limit_and_refused_past_it(monkeypatch, save, name, limit, rows, words):
    monkeypatch.setattr(limits, name, limit)
    assert read_rows(save(rows(limit)))
    with pytest.raises(Unreadable, match=words):
        read_rows(save(rows(limit + 1)))


def test_the_empty_cells_of_a_sparse_sheet_count(monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 8)
    with pytest.raises(Unreadable, match="more than 8 cells"):
        read_rows(workbook([[1], ["", 1], ["", "", 1]]))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: edited(workbook([[1]]), {"big": bytes(50 * limits.MB)}), "unpacks to more than 50 MB"),
        (lambda: edited(workbook([[1]]), {f"part{n}": b"" for n in range(1_000)}), "more than 1,000 parts"),
        (lambda: workbook(*[[[1]]] * 101), "more than 100 sheets"),
        (lambda: with_rows(b"<a/>" * 5_000_000), "more than 5,000,000 XML tags"),
        (lambda: with_rows(b"<c><v>1</v></c>" * 1_000_100), "more than 1,000,000 cells"),
        (lambda: with_rows(b"<a>" * 31 + b"</a>" * 31), "more than 32 levels"),
        (lambda: with_rows(b'<row r="' + b"1" * 3 * limits.MB + b'"/>'), "more than 50,000 characters"),
    ],
)
def test_a_small_workbook_that_is_large_inside_is_refused(make, words):
    with pytest.raises(Unreadable, match=words):
        read_rows(make())


def test_a_part_is_not_unpacked_beyond_the_size_that_it_declares():
    content = with_rows(b" " * 100_000)
    size = content.rindex(SHEET.encode()) - 22
    with pytest.raises(Unreadable, match="damaged"):
        read_rows(content[:size] + (100).to_bytes(4, "little") + content[size + 4 :])


def test_json_is_measured_without_counting_what_is_in_its_strings():
    check_json_size("[" * 32 + '"\\"[[[,\\\\"' + "]" * 32)
    check_json_size(f"[{'1,' * 499_999}1]")
    for text, words in [("[" * 33 + "]" * 33, "more than 32 levels"), (f"[{'1,' * 500_000}1]", "500,000 values")]:
        with pytest.raises(ValueError, match=words):
            check_json_size(text)
        with pytest.raises(ParseError, match=words):
            ExactJSONParser().parse(io.BytesIO(text.encode()))


def test_decimal_places():
    assert parse_number("0." + "1" * 60) > 0
    with pytest.raises(ValueError, match="no more than 60 decimal places"):
        parse_number("0." + "1" * 61)


@pytest.mark.parametrize(("kind", "megabytes"), [("application/json", 5), ("multipart/form-data; boundary=x", 200)])
def test_a_request_is_judged_by_the_length_that_it_declares(kind, megabytes):
    def send(length):
        request = RequestFactory().generic("POST", "/api/v1/drafts/", "{}", kind, CONTENT_LENGTH=str(length))
        reply = RequestSizeMiddleware(lambda request: "passed on")(request)
        assert request.read(2) == b"{}"
        return reply

    assert send(megabytes * limits.MB) == "passed on"
    refusal = send(megabytes * limits.MB + 1)
    assert (refusal.status_code, f"larger than {megabytes} MB" in refusal.text) == (413, True)


def test_a_page_explains_a_request_that_is_too_large(client):
    reply = client.generic("POST", "/sign-in/", "a=1", CONTENT_LENGTH=str(6 * limits.MB))
    assert (reply.status_code, "larger than 5 MB" in reply.text) == (413, True)


def test_the_manual_states_every_limit():
    manual = (Path(__file__).parents[2] / "docs" / "uploads.md").read_text()
    for name, limit in vars(limits).items():
        if name.isupper() and name != "MB":
            stated = limits.megabytes(limit) if name.endswith("BYTES") else f"{limit:,}"
            assert re.search(rf"`{name}` \| {stated}\b", manual), name
