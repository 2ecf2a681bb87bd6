from datetime import date
from decimal import Decimal

import pytest

from calculations.published.text import Unreadable
from calculations.regimes.files import Exact, IsoDate, Strict, Whole, load_json, validate


class Sample(Strict):
    amount: Exact | None = None
    count: Whole | None = None
    day: IsoDate | None = None


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "file.json").write_bytes(text.encode(encoding))
        return validate(Sample, load_json(tmp_path / "file.json"))

    return read


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("0.1", "0.1"),
        ("123456789012345.678901234567890123456789", "123456789012345.678901234567890123456789"),
        ("1.5e6", "1500000"),
        ('"1.5E+6"', "1500000"),
        ('" -12.50 "', "-12.5"),
        ('"£1,234.50"', "1234.5"),
        ('"(500)"', "-500"),
    ],
)
def test_numbers_are_read_exactly(read, written, value):
    assert read(f'{{"amount": {written}}}').amount == Decimal(value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_may_be_saved_by_any_editor(read, encoding):
    sample = read('{\r\n"amount": "£5", "count": 3.0, "day": "2024-02-29"}\r\n', encoding)
    assert (sample.amount, sample.count, sample.day) == (5, 3, date(2024, 2, 29))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('{"amount": true}', "amount: must be a number."),
        ('{"amount": NaN}', "amount: must be a finite number."),
        ('{"amount": -Infinity}', "amount: must be a finite number."),
        ('{"amount": ""}', "amount: must be a number in figures"),
        ('{"amount": "1,5"}', "amount: must be a number in figures"),
        ('{"amount": 1e15}', "amount: must have at most 15 whole digits and 60 decimals."),
        ('{"amount": 1e-61}', "amount: must have at most 15 whole digits and 60 decimals."),
        ('{"amount": 1e99999999999999999999}', "a number far too large"),
        ('{"count": 1.5}', "count: must be a whole number."),
        ('{"day": "01/02/2024"}', "day: must be a date written as 2027-06-30."),
        ('{"day": 20240201}', "day: must be a date written as 2027-06-30."),
        ('{"day": "2023-02-29"}', "day: must be a real date"),
        ('{"amuont": 1}', "amuont: is not a known key."),
        ('{"amount": 1, "amount": 2}', "amount: appears twice in one object."),
        ("[]", "The file must hold one JSON object."),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        (" \n", "The file is empty."),
        ('{"amount": 1,\n}', "remove the comma before }."),
        ('// What if\n{"amount": 1}', "line 1, column 1: JSON does not allow comments."),
        ('```json\n{"amount": 1}\n```', "remove the ``` lines around the content."),
        ("{“amount”: 1}", "line 1, column 2: text needs straight double quotation marks."),
        ('{"amount": 1', "the file ends too soon."),
        ('{"amount": "1', "line 1, column 12: Unterminated string."),
        ('{"amount": 1\n "count": 2}', "line 2, column 2: Expecting ',' delimiter."),
    ],
)
def test_a_fault_is_named(read, text, reason):
    with pytest.raises(Unreadable) as caught:
        read(text)
    assert reason in str(caught.value)
