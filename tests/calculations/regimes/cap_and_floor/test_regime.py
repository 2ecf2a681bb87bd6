"""The regime as live cases use it: fed from a ledger that may have gaps."""

import re
from dataclasses import replace

import pytest

from calculations.engine.inputs import Basis
from calculations.engine.terms import Formula
from calculations.engine.working import as_text, in_symbols, in_values
from calculations.regimes.cap_and_floor.regime import CAP_AND_FLOOR
from tests.calculations.regimes.cap_and_floor.build import figures, scenario

ENTRIES = CAP_AND_FLOOR.read_scenario(scenario({5: {}}), None)


def figures_from(entries):
    return {f.reference.key: f for f in CAP_AND_FLOOR.figures(CAP_AND_FLOOR.evaluation(entries))}


@pytest.mark.parametrize(
    ("absent", "lost", "kept", "reason"),
    [
        ("CHAW[2022-06]", "CL[2]", "AR[2]", "There is no RPI (series CHAW) for June 2022."),
        ("CAR[2]", "AR[2]", "AR[3]", "There is no annual return or forecast for Relevant Year 2 (2022/23)."),
    ],
)
def test_a_gap_is_named_all_the_way_up(absent, lost, kept, reason):
    found = figures_from(entry for entry in ENTRIES if entry.key != absent)
    assert [(found[key].value, found[key].missing) for key in (lost, "ICF[5]")] == [(None, reason)] * 2
    assert found[kept].value == 0


def test_a_forecast_marks_only_what_rests_on_it():
    found = figures_from(replace(e, basis=Basis.FORECAST) if e.key == "CAR[4]" else e for e in ENTRIES)
    keys = ("AR[3]", "AR[4]", "CL[4]", "WPA_shortfall[3]", "WPA_shortfall[4]", "ICF[5]")
    assert [key for key in keys if found[key].provisional] == ["AR[4]", "WPA_shortfall[4]", "ICF[5]"]


def test_the_working_of_the_cap_reads_like_the_licence():
    cap = figures({2: {}}, index={2: "518.86"}, PCAC=-850_000)["CL[2]"]
    assert as_text(in_symbols(cap)) == "PYC[2] × (PCL + PCAC + ORAC[2] + DCC[2]) × AIC[2] × RPI[2]"
    assert as_text(in_values(cap)) == "1 × (£89,850,000.00 + (−£850,000.00) + £0.00 + £0.00) × 1.02 × 2"
    assert cap.shown == "£181,560,000.00"


def test_every_formula_is_reported_and_its_working_has_no_holes():
    found = figures({1: {"ONCOC": 1}, 25: {}}).values()
    worked = [figure for figure in found if isinstance(figure.reference.term, Formula)]
    formulas = {term for term in CAP_AND_FLOOR.terms.values() if isinstance(term, Formula)}
    assert {figure.reference.term for figure in worked} == formulas
    assert [f.reference.key for f in worked if "not available" in as_text(in_values(f))] == []


def test_every_term_cites_a_paragraph():
    assert [s for s, term in CAP_AND_FLOOR.terms.items() if not re.match(r"SC\d+\.\d+", term.paragraph)] == []
