import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.calculations.published.samples import ons_file
from tests.calculations.regimes.cap_and_floor.build import months_of, scenario

MANAGE = Path(__file__).resolve().parents[2] / "manage.py"


@pytest.fixture
def saved(tmp_path):
    def save(content, name="scenario.json"):
        (tmp_path / name).write_text(json.dumps(content))
        return str(tmp_path / name)

    return save


def json_lines(capsys):
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def test_json_gives_unrounded_plain_decimals(saved, capsys):
    call_command("calculate", "--json", saved(scenario({2: {"CAR": 0.1, "ASRGB": 0.2, "FC": 1e-9}})))
    [result] = json_lines(capsys)
    assert list(result) == ["terms"]
    terms = result["terms"]
    # 89,850,000 × 1.02, and 455 ÷ 365.25.
    assert (terms["CL[2]"], terms["AR[2]"], terms["MRC[2]"]) == ("91647000", "0.299999999", "0.000000001")
    assert terms["PYC[1]"].startswith("1.24572210814510")
    assert all(re.fullmatch(r"-?\d+(\.\d+)?", value) for value in terms.values())


def test_json_lists_warnings_and_provisional_figures(saved, capsys):
    call_command("calculate", "--json", saved(scenario({1: {"IAT": 1, "ONCOC": 5}})))
    [result] = json_lines(capsys)
    assert result["provisional"] == ["NCOC[1]"]
    assert [warning.partition(":")[0] for warning in result["warnings"]] == ["years.1.IAT"]


def test_a_bad_file_takes_its_own_line_and_fails_the_run_at_the_end(saved, capsys, tmp_path):
    files = [saved(scenario(PCCA=1), "bad.json"), str(tmp_path / "absent.json"), saved(scenario())]
    with pytest.raises(SystemExit) as stopped:
        call_command("calculate", "--json", *files)
    bad, absent, good = json_lines(capsys)
    assert stopped.value.code == 1
    assert bad == {"error": "PCCA: is not a known key."}
    assert absent["error"].startswith(f"Cannot open {files[1]}")
    assert good["terms"]["NDC[1]"] == "455"


def test_the_table_for_people(saved, capsys):
    path = saved(scenario({2: {"IAT": 1}}, PCAC=None))
    call_command("calculate", path)
    rows = [re.split(" {2,}", line) for line in capsys.readouterr().out.strip().splitlines()]
    assert rows[:2] == [[path], ["Term", "Name", "Value", "Paragraph"]]
    assert ["CL[2]", "Cap Level", "£91,647,000.00", "SC2.4(a), SC7.36(a)", "provisional"] in rows
    assert ["FL[2]", "Floor Level", "£50,900,000.00", "SC2.4(b), SC7.36(b)"] in rows
    assert rows[-1][0].startswith("Warning: years.2.IAT: ")


def test_people_get_each_fault_on_its_own_line_of_standard_error(saved, capsys):
    path = saved(scenario(one=1, two=2))
    with pytest.raises(SystemExit):
        call_command("calculate", path)
    assert capsys.readouterr() == (
        "",
        f"{path}: one: is not a known key.\n{path}: two: is not a known key.\n",
    )


def test_it_runs_from_any_folder_and_creates_no_data(saved, tmp_path):
    (tmp_path / "rpi.csv").write_bytes(ons_file(dict.fromkeys(months_of(1), "518.86")))
    (elsewhere := tmp_path / "elsewhere").mkdir()
    done = subprocess.run(
        [sys.executable, MANAGE, "calculate", "--json", saved(scenario(rpi="rpi.csv"))],
        cwd=elsewhere,
        env=os.environ | {"DJANGO_SETTINGS_MODULE": "config.settings", "DOCKET_DATA_DIR": str(elsewhere)},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout)["terms"]["RPI[1]"] == "2"
    assert list(elsewhere.iterdir()) == []
