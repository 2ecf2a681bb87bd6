"""Faults that only a deep run finds, kept so that a quick one would notice them again."""

import json

import pytest

from calculations.published.elexon import read_prices
from calculations.published.neso import read_register
from calculations.published.text import Unreadable
from calculations.regimes.files import load_json
from calculations.regimes.scenarios import calculate
from tests.bad_input.watchdog import watchdog
from tests.calculations.published import test_elexon as elexon
from tests.calculations.published import test_neso as neso
from tests.calculations.regimes.test_ledger_file import saved
from tests.calculations.workbook.trials import OUTAGE
from tests.spreadsheets import edited, workbook


@pytest.mark.parametrize(("text", "code"), [("\x00", "0000"), ("\ud800", "D800"), ("\\\udfff", "DFFF")])
def test_json_cannot_spell_what_is_not_text(tmp_path, text, code):
    (path := tmp_path / "file.json").write_text(json.dumps({"about": text}, indent=1))
    with pytest.raises(Unreadable, match=f"Line 2 has the code U.{code}"):
        load_json(path)
    with pytest.raises(Unreadable, match=f"Line 1 has the code U.{code}"):
        read_prices(elexon.reply(systemBuyPrice=text))


def test_json_can_spell_an_emoji_or_a_backslash(tmp_path):
    (path := tmp_path / "file.json").write_text(json.dumps(content := {"about": "😀 \\u0000"}))
    assert load_json(path) == content


def test_a_nul_in_a_workbook_is_replaced():
    register = workbook([neso.TEC.split(","), neso.row().split(",")])
    [project] = read_register(edited(register, {"xl/sharedStrings.xml": (b"Heath Wind", b"Heath_x0000_")})).projects
    assert project.name == "Heath\ufffd"


def test_an_interruption_of_centuries_gets_an_answer():
    file = saved(OUTAGE)
    with watchdog():
        assert calculate(file | {"inputs": file["inputs"] | {"start": "1900-01-15T10:00:00+00:00"}}).figures
    with pytest.raises(Unreadable, match="start: cannot be read as a time"):
        calculate(file | {"inputs": file["inputs"] | {"start": "0100-01-15T10:00:00+00:00"}})
