from datetime import date
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.engine.inputs import Basis, InputEntry, Source, resolve, standing
from tests.calculations.engine.toy import TERMS
from tests.properties import repeatable

FORECAST, ILLUSTRATIVE, ACTUAL = Basis.FORECAST, Basis.ILLUSTRATIVE, Basis.ACTUAL


def entry(symbol, case, value, basis=ACTUAL, month=1, period="1"):
    return InputEntry(symbol, period, value, Source("case", case, case, date(2025, month, 1)), basis)


def resolved(symbol, rows):
    """The value, and the cases that it came from."""
    supplied = resolve([entry(symbol, *row) for row in rows], TERMS).get(f"{symbol}[1]")
    return supplied and (supplied.value, "".join(each.source.reference for each in supplied.entries))


PRECEDENCE = {
    "a correction replaces": ([("A", "1"), ("A", "2")], (2, "A")),
    "a correction replaces even if weaker": ([("A", "1"), ("A", "2", FORECAST)], (2, "A")),
    "actual beats a later forecast": ([("A", "1"), ("B", "2", FORECAST, 6)], (1, "A")),
    "actual beats a later illustration": ([("A", "1"), ("B", "2", ILLUSTRATIVE, 6)], (1, "A")),
    "illustration beats a forecast": ([("A", "1", ILLUSTRATIVE), ("B", "2", FORECAST)], (1, "A")),
    "later effect beats later recording": ([("A", "1", ACTUAL, 6), ("B", "2", ACTUAL, 3)], (1, "A")),
    "a tie goes to the later recording": ([("A", "1"), ("B", "2")], (2, "B")),
    "a correction is a later recording": ([("A", "1"), ("B", "2"), ("A", "3")], (3, "A")),
    "a retraction leaves nothing": ([("A", "1"), ("A", None)], None),
    "a retraction uncovers the rival": ([("A", "1", FORECAST), ("B", "2"), ("B", None)], (1, "A")),
    "a retraction touches only its own case": ([("A", "1"), ("B", None)], (1, "A")),
    "a case can speak again after retracting": ([("A", "1"), ("A", None), ("A", "2")], (2, "A")),
    "a blank overrules the rival": ([("A", "1"), ("B", "")], None),
    "zero is a value": ([("A", "1"), ("B", "0")], (0, "B")),
}
ADDITIVE = {
    "cases add up exactly": ([("A", "0.1"), ("B", "0.2")], (F("0.3"), "AB")),
    "a correction is not added": ([("A", "1"), ("B", "10"), ("A", "2")], (10 + 2, "BA")),
    "a retraction takes out one case": ([("A", "1"), ("B", "10"), ("A", None)], (10, "B")),
    "all retracted": ([("A", "1"), ("A", None)], None),
    "cases that cancel are still recorded": ([("A", "5"), ("B", "-5")], (0, "AB")),
}


@pytest.mark.parametrize(("rows", "expected"), PRECEDENCE.values(), ids=PRECEDENCE)
def test_one_entry_prevails(rows, expected):
    assert resolved("sales", rows) == expected


@pytest.mark.parametrize(("rows", "expected"), ADDITIVE.values(), ids=ADDITIVE)
def test_additive_entries_sum(rows, expected):
    assert resolved("grant", rows) == expected


def test_terms_and_periods_do_not_compete():
    entries = [entry("sales", "A", "1"), entry("sales", "A", "2", period="2"), entry("grant", "A", "3")]
    values = {key: supplied.value for key, supplied in resolve(entries, TERMS).items()}
    assert values == {"sales[1]": 1, "sales[2]": 2, "grant[1]": 3}


@pytest.mark.parametrize("symbol", ["income", "unheard_of"])
def test_only_a_declared_input_can_be_supplied(symbol):
    assert resolve([entry(symbol, "A", "1")], TERMS) == {}


@repeatable
@given(st.lists(st.tuples(st.sampled_from("ABC"), st.none() | st.integers(-99, 99).map(str))))
def test_only_each_cases_last_word_counts(rows):
    last_words = {case: value for case, value in dict(rows).items() if value is not None}
    entries = [entry("grant", *row) for row in rows]
    assert {each.source.reference: each.value for each in standing(entries)} == last_words
    totals = [supplied.value for supplied in resolve(entries, TERMS).values()]
    assert totals == ([sum(map(int, last_words.values()))] if last_words else [])
