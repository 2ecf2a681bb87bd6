from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.regimes.cap_and_floor.commissioning import Interruption, ProvingRun, proving_run
from tests.properties import repeatable

START = datetime(2021, 8, 1, tzinfo=UTC)
HOUR, SIXTY_DAYS = timedelta(hours=1), 60 * 24

# Hours of running before each interruption, its length, and whether it is discounted.
_gaps = st.integers(0, 900) | st.sampled_from([0, 720, SIXTY_DAYS - 1, SIXTY_DAYS])
histories = st.lists(st.tuples(_gaps, st.integers(1, 200), st.booleans()), max_size=8)


def interruptions(history):
    found, now = [], START
    for gap, length, discounted in history:
        found.append(Interruption(now + gap * HOUR, now := now + (gap + length) * HOUR, discounted))
    return found


def hour_by_hour(history):
    """SC2.9 with a stopwatch."""
    hours = []
    for gap, length, discounted in history:
        hours += ["running"] * gap + ["paused" if discounted else "failed"] * length
    began = run = paused = 0
    for elapsed, state in enumerate(hours + ["running"] * SIXTY_DAYS, 1):
        if state == "failed":
            began, run, paused = elapsed, 0, 0
        run, paused = run + (state == "running"), paused + (state == "paused")
        if run == SIXTY_DAYS:
            break
    return ProvingRun(START + began * HOUR, START + elapsed * HOUR, paused * HOUR)


@repeatable
@given(histories, st.data())
def test_it_agrees_with_a_stopwatch_in_whatever_order_it_is_told(history, data):
    assert proving_run(START, data.draw(st.permutations(interruptions(history)))) == hour_by_hour(history)


@repeatable
@given(histories)
def test_discounting_every_interruption_never_delays_completion(history):
    lenient = [(gap, length, True) for gap, length, _ in history]
    assert proving_run(START, interruptions(lenient)).completed <= proving_run(START, interruptions(history)).completed


@pytest.mark.parametrize(("running", "began"), [(SIXTY_DAYS - 1, SIXTY_DAYS), (SIXTY_DAYS, 0)])
def test_a_failure_matters_until_the_sixty_days_are_complete(running, began):
    assert proving_run(START, interruptions([(running, 1, False)])).began == START + began * HOUR
