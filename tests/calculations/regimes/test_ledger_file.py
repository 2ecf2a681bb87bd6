import json

import pytest

from calculations.regimes.ledger_file import as_ledger_file
from calculations.regimes.scenarios import calculate
from tests.calculations.regimes.cap_and_floor.build import refusal
from tests.calculations.workbook.trials import CHARGE, PERIOD, TRIALS


def saved(content):
    result = calculate(content)
    return json.loads(json.dumps(as_ledger_file(result.regime, result.evaluation, "Saved")))


def values(content):
    return {figure.reference.key: (figure.value, figure.provisional) for figure in calculate(content).figures}


@pytest.mark.parametrize("content", {id(t.content): t.content for t in TRIALS.values()}.values())
def test_a_saved_result_is_reproduced_exactly(content):
    assert values(saved(content)) == values(content)


@pytest.mark.parametrize(
    ("content", "inputs", "reason"),
    [
        (PERIOD, {"CL[2]": 1}, "inputs.CL[2]: is not an input of cap-and-floor."),
        (PERIOD, {"CAR[2]": "lots"}, "inputs.CAR[2]: must be a number"),
        (PERIOD, {"floor_start_date": 5}, "inputs.floor_start_date: must be a date"),
        (PERIOD, {"payment_lag": 10**12}, "do not fit together"),
        (CHARGE, {"category": "e"}, "inputs.category: must be a, b, c or d."),
        (CHARGE, {"components": 10**12}, "at most 200 components"),
        (CHARGE, {"zonal_unit_amount[soon]": 1}, "do not fit together"),
    ],
)
def test_a_slip_is_named(content, inputs, reason):
    file = saved(content)
    assert reason in refusal({**file, "inputs": file["inputs"] | inputs})[0]


def test_a_mistyped_period_is_listed_and_a_gap_is_never_a_zero():
    file = saved(PERIOD)
    file["inputs"]["EAC[22]"] = file["inputs"].pop("EAC[2]")
    result = calculate(file)
    assert result.unused == ("EAC[22]",)
    assert "no annual return or forecast for Relevant Year 2" in result.evaluation.figures["AR[2]"].missing
