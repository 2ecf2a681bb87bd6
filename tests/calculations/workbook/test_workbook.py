import json
import random
import re
from fractions import Fraction

import pytest
from django.core.management import CommandError, call_command

from calculations.engine.evaluation import Evaluation
from calculations.engine.inputs import Supplied
from calculations.engine.terms import split_key
from calculations.engine.workbook import Cover, write_workbook
from calculations.engine.workbook.styles import is_money
from calculations.regimes import REGIMES
from calculations.regimes.scenarios import calculate
from tests.calculations.workbook.office import as_read, as_typed, listed, opened, recalculated, with_inputs
from tests.calculations.workbook.trials import PERIOD, TRIALS


def workbook(result, title="Trial"):
    return write_workbook(result.regime, result.evaluation, Cover(title, [("Held by", title)]))


def changed(trial, result, content):
    terms = result.regime.terms
    values = {key: terms[split_key(key)[0]].unit.read(text) for key, text in trial.changes.items()}
    dice, present = random.Random(1), listed(opened(content, read_only=True)["Sources"])
    for key, supplied in result.evaluation.inputs.items():
        if trial.shakes and key in present and is_money(terms[split_key(key)[0]].unit):
            values.setdefault(key, Fraction(round(supplied.value * dice.uniform(90, 110)), 100))
    typed = {key: as_typed(terms[split_key(key)[0]].unit, value) for key, value in values.items()}
    inputs = {**result.evaluation.inputs, **{key: Supplied(value, ()) for key, value in values.items()}}
    return with_inputs(content, typed), Evaluation(inputs)


def test_every_regime_with_figures_has_a_trial():
    assert {trial.content["regime"] for trial in TRIALS.values()} == {
        key for key, each in REGIMES.items() if each.terms
    }


def test_libreoffice_gets_the_engines_answer_after_inputs_are_changed(tmp_path):
    made = {}
    for trial in TRIALS.values():
        if id(trial.content) not in made:
            made[id(trial.content)] = (result := calculate(trial.content)), workbook(result)
    edited = [changed(trial, *made[id(trial.content)]) for trial in TRIALS.values()]
    books = recalculated([content for content, _ in edited], tmp_path)
    for (name, trial), (_, engine), book in zip(TRIALS.items(), edited, books, strict=True):
        live = {key: as_read(row[3]) for key, row in listed(book["Check"]).items()}
        assert {key: live[key] for key in trial.expected} == pytest.approx(trial.expected, abs=0.005), name
        for figure in made[id(trial.content)][0].figures:
            key, value = figure.reference.key, engine.figure(figure.reference).value
            if value is None:
                assert str(live[key]).startswith("#"), (name, key)
            else:
                allowed = 0.005 if is_money(figure.reference.term.unit) else 1e-7
                assert live[key] == pytest.approx(float(value), abs=allowed, rel=0), (name, key)
        differing = next(row[1] for row in book["Cover"].values if row and str(row[0]).startswith("Figures that"))
        assert bool(differing) == bool(trial.changes or trial.shakes), name


@pytest.mark.parametrize("content", {id(t.content): t.content for t in TRIALS.values()}.values())
def test_calculations_are_formulas_with_no_constant_buried_in_them(content):
    book = opened(workbook(calculate(content)), read_only=True)
    cells = [
        cell
        for sheet in book
        if sheet.title.startswith("Calculations")
        for row in sheet.iter_rows(min_col=6)
        for cell in row
        if cell.value is not None and cell.data_type != "s"
    ]
    assert cells
    for cell in cells:
        assert cell.data_type == "f"
        assert len(cell.value) < 8192
        # A Financial Year starts in month 4, which is the calendar's business and no input.
        bare = re.sub(r"\$?[A-Z]+\$?[0-9]+|,-3\)\)|,4,1\)", "", cell.value)
        assert set(re.findall("[0-9.]+", bare)) <= {"0", "1"}, cell.value


def test_its_layout_and_that_a_users_words_stay_text():
    book = opened(workbook(calculate(PERIOD), title="=1+1"))
    assert book.sheetnames == [
        *("Cover", "Inputs", "Inputs by period", "Calculations by period", "Calculations", "Sources", "Check")
    ]
    cover = book["Cover"]
    assert (cover["A1"].value, cover["A1"].data_type) == ("=1+1", "s")
    assert any(str(row[0]).startswith("C2: ") for row in cover.values)
    inputs, formulas = book["Inputs by period"], book["Calculations by period"]
    assert inputs["G3"].value == formulas["G3"].value == "Relevant Year 2 (2022/23)"
    assert listed(formulas)["Cap Level"][:4] == ("Cap Level", "CL", "£", "SC2.4(a), SC7.36(a)")
    assert re.fullmatch(
        r"=AVERAGE\('Inputs'!U(\d+):AF\1\)/'Inputs'!\$F\$\d+", listed(formulas)["Retail Price Index term"][6]
    )
    assert listed(inputs)["Capacity Allocation Revenue"][4:7] == ("Scenario file", 75_000_000, 75_000_000)


def test_the_command_writes_it(tmp_path, capsys):
    (file := tmp_path / "case.json").write_text(json.dumps(PERIOD))
    call_command("calculate", str(file), "--workbook", str(tmp_path / "out.xlsx"))
    assert listed(opened((tmp_path / "out.xlsx").read_bytes(), data_only=True)["Check"])["FL[2]"][3] == 50_900_000
    for arguments, cause in (
        ([file, file, "--workbook", "a.xlsx"], "one scenario"),
        ([file, "--workbook", file], "xlsx"),
    ):
        with pytest.raises(CommandError, match=cause):
            call_command("calculate", *map(str, arguments))
    with pytest.raises(SystemExit):
        call_command("calculate", str(file), "--workbook", str(tmp_path / "none" / "out.xlsx"))
    assert "Cannot write" in capsys.readouterr().err
