"""Every reader, given damaged copies of valid samples, gives a result or its own error: no crash and no hang."""

import io
import json
import re
from contextlib import suppress
from datetime import date, datetime
from functools import partial

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command

from agreements.forms import AgreementForm
from calculations.published.bank_rate import read_bank_rate
from calculations.published.elexon import read_prices
from calculations.published.neso import read_register
from calculations.published.ons import read_rpi
from calculations.published.text import Unreadable, read_sheets
from common import fields
from common.errors import Invalid
from submissions.uploads.parts import tables_of
from submissions.uploads.reading import read_whole
from tests import sites
from tests.bad_input.depth import DEPTH, dice_for
from tests.bad_input.findings import Findings
from tests.bad_input.mutations import damaged_file, damaged_json, damaged_text
from tests.bad_input.scenes import WORKS
from tests.calculations.published import test_bank_rate as bank
from tests.calculations.published import test_elexon as elexon
from tests.calculations.published import test_neso as neso
from tests.calculations.published.samples import ons_file
from tests.calculations.regimes.cap_and_floor.build import scenario
from tests.calculations.regimes.price_control import build as nie
from tests.calculations.regimes.test_ledger_file import saved
from tests.calculations.workbook import trials
from tests.spreadsheets import csv_file, read_rows, workbook
from tests.submissions import test_timeline_command as events
from tests.submissions.uploads import test_reading as uploads


def assert_storable(result):
    """Text with a NUL or half of a surrogate pair would crash whatever stored it or sent it on."""
    assert not re.search(r"(?<!\\)\\(x00|ud[89a-f])", repr(result)), "It let through text that cannot be stored."


def assert_explained(error):
    assert str(error).strip(), "It was refused with no reason."
    assert_storable(str(error))


def fuzz(subject, read, samples, damage, *, refusal, times):
    findings, dice = Findings(subject), dice_for(subject)
    for sample in samples:
        read(sample)
    for _ in range(times * DEPTH):
        given = damage(dice.choice(samples), dice)
        with findings.watching(given):
            try:
                assert_storable(read(given))
                findings.counts["read"] += 1
            except refusal as error:
                assert_explained(error)
                findings.counts["refused"] += 1
    findings.assert_none()
    assert findings.counts["refused"]


def and_as_workbooks(*files):
    return [*files, *(workbook([row.cells for row in read_rows(file)]) for file in files)]


CELLS = [
    ["Name", "Cost (£m)", "Factor", "Paid"],
    ["Bay\nand cable", 1.25, (0.5, "0%"), date(2024, 2, 1)],
    ["Cable", ("=1+1", 2), 1, date(2024, 6, 30)],
]
ANSWERS = [
    ["Question", "Answer"],
    *(["Auction revenue (AR)", "£1,234.50"], ["Costs (£000)", "(12)"], ["Outage", "5 MWh"], ["Share", "42%"]),
    *(
        ["When", "30/06/2027 2:30 pm"],
        ["Grounds", "Fire\nStorm, or flood"],
        ["Agreed", "Yes"],
        ["Note", "'=Two\nlines"],
    ),
]
LINK = "Sea Link,Sea Link Ltd,Coast 400kV,0,0,1000,1050,30/06/2030,Scoping,PRO-000003"
FILES = {
    "ONS": (read_rpi, lambda: and_as_workbooks(ons_file())),
    "Elexon": (
        read_prices,
        lambda: [
            *and_as_workbooks(
                elexon.system("10/05/2027,1,1,-1042.74,5", "31/10/2027,50,1,80,5"),
                elexon.index("10 May 2027,1,APXMIDP,900.5,50", "10 May 2027,1,N2EXMIDP,0,0"),
            ),
            elexon.reply(systemBuyPrice=-1042.74),
            elexon.reply(dataProvider="APXMIDP", price=50, volume=900.5),
        ],
    ),
    "NESO": (
        read_register,
        lambda: and_as_workbooks(
            neso.register(neso.row(number="PRO-000001-1"), neso.row(number="PRO-000001-2", total="249.9")),
            neso.register(LINK, headings=neso.INTERCONNECTORS),
        ),
    ),
    "Bank Rate": (
        read_bank_rate,
        lambda: and_as_workbooks(
            bank.download('"03 Feb 25","4.50"', '"04 Jan 00","0.1"'), bank.daily("02 Jan 2019,0.75", "03 Jan 2019,1")
        ),
    ),
    "tables": (
        read_sheets,
        lambda: [
            *(csv_file(ANSWERS, separator) for separator in ",;\t"),
            workbook(CELLS, [[datetime.fromisoformat("2027-06-30 14:30"), True]], ANSWERS, hidden=[2]),
        ],
    ),
}
UPLOADS = {
    "uploaded answers": (
        uploads.PARTS,
        lambda: [
            *(csv_file(ANSWERS), csv_file([uploads.HEADINGS, *uploads.ROWS], ";")),
            *(workbook(CELLS), workbook(ANSWERS, CELLS)),
        ],
    ),
    "uploaded works": (tables_of(AgreementForm()), lambda: and_as_workbooks(csv_file(WORKS))),
}


@pytest.mark.parametrize("subject", FILES)
def test_a_damaged_download_is_read_or_refused(subject):
    read, samples = FILES[subject]
    fuzz(subject, read, samples(), damaged_file, refusal=Unreadable, times=100)


@pytest.mark.parametrize("subject", UPLOADS)
def test_a_damaged_upload_is_read_or_refused(subject):
    parts, samples = UPLOADS[subject]
    fuzz(
        subject, lambda content: read_whole(content, parts).answers, samples(), damaged_file, refusal=Invalid, times=100
    )


TYPED = {
    "typed money": (fields.Money, ["£1,234,567.89", "(500)", "-1.5m", "1 234,50", "GBP 12k"]),
    "typed quantities": (partial(fields.Quantity, suffix="MWh"), ["1,400.125", "5 MWh", "0,5"]),
    "typed dates": (fields.Date, ["30 June 2027", "1st Sept 2027", "30/06/2027", "2027-06-30T00:00:00Z"]),
    "typed times": (fields.Moment, ["30 June 2027 14:30", "31/10/2027 at 01.30 BST", "2027-06-30T14:30:00+01:00"]),
}


@pytest.mark.parametrize("subject", TYPED)
def test_a_slip_of_typing_is_read_or_refused(subject):
    make, samples = TYPED[subject]
    field = make(label="It")
    fuzz(
        subject,
        lambda text: field.display(field.clean(text)),
        samples,
        damaged_text,
        refusal=ValidationError,
        times=200,
    )


YEAR = {"CAR": 75_000_000, "outage_mwh": 858_000, "allowed_outage_mwh": 5, "ONCOC": 1_000, "WPA": -1, "IAT": 2}
CAP_AND_FLOOR = scenario(
    {1: YEAR, 2: YEAR},
    payment_lag=1,
    cap_start_date="2021-01-01",
    constants={"regime_start_date": "2021-01-01", "base_index": 250, "ODR": "0.04", "RC": 1400, "target_share": "0.9"},
    opex_reassessment={"directed_on": "2031-06-01", "ORAC": 5, "ORAF": 5},
    decommissioning=[{"from_year": 2, "to_year": 3, "DCC": 7}],
)
SCENARIOS = [
    CAP_AND_FLOOR,
    trials.DELAYED,
    trials.ACCOUNT | {"base_rates": {"2020-01-01": "0.0365", "2027-03-01": "0.04"}},
    *(trials.CLAIM, trials.OUTAGE, trials.NETWORK),
    nie.scenario({year: trials.PRICE_CONTROL["years"][str(year)] for year in (2013, 2014)}),
]
WITH_FILES = {key: value for key, value in trials.CLAIM.items() if key != "prices"} | {
    "start": "2027-05-10T10:10",
    "end": "2027-05-10T12:10",
    "prices": {"system_prices": "system.csv", "market_index": "index.csv"},
}
YEAR_SIX = {"licence": "north-sea-link", "relevant_year": 6, "today": "2027-07-20"}
ASKED = [events.SUBMIT, events.ASK, events.GIVE]
MODIFICATION = [
    events.SUBMIT,
    {"on": "2027-11-01", "action": "issue-consultation"},
    {"on": "2027-12-31", "action": "record-vote"},
]
TIMELINES = [
    {"procedure": "within-period-adjustment", **YEAR_SIX, "events": ASKED},
    {"procedure": "non-controllable-costs", **YEAR_SIX, "events": ASKED[:2]},
    {"procedure": "post-construction-review", **YEAR_SIX, "events": [events.SUBMIT, events.CONFIRM, *ASKED[1:]]},
    {"procedure": "code-modification", "today": "2028-01-10", "events": MODIFICATION},
    {
        "procedure": "cancellation-reconciliation",
        "counted_from": "2027-05-01",
        "today": "2028-01-10",
        "events": ASKED[:1],
    },
]
COMMANDS = {
    "scenarios": ("calculate", lambda: [*SCENARIOS, WITH_FILES]),
    "ledger files": ("calculate", lambda: [*map(saved, SCENARIOS), trials.ZONES]),
    "timelines": ("timeline", lambda: TIMELINES),
}


def damaged_content(file, dice):
    if dice.random() < 0.15:
        return damaged_file(file, dice)
    return json.dumps(damaged_json(json.loads(file), dice)).encode()


@pytest.mark.parametrize("subject", COMMANDS)
def test_a_damaged_file_gets_an_answer_from_its_command(subject, tmp_path):
    command, samples = COMMANDS[subject]
    path, dice = tmp_path / "file.json", dice_for(command)
    (tmp_path / "system.csv").write_bytes(sites.system_file())
    (tmp_path / "index.csv").write_bytes(sites.index_file())

    def run(content):
        path.write_bytes(content)
        # As strict as a terminal or a pipe.
        output = io.TextIOWrapper(io.BytesIO(), "utf-8")
        errors, options = io.StringIO(), [[]] * 6 + [["--json"]] * 3
        options += [["--workbook", str(tmp_path / "out.xlsx")]] * (command == "calculate")
        with suppress(SystemExit):
            return call_command(command, str(path), *dice.choice(options), stdout=output, stderr=errors)
        output.seek(0)
        raise Unreadable(errors.getvalue() or json.loads(output.read())["error"])

    fuzz(subject, run, [json.dumps(each).encode() for each in samples()], damaged_content, refusal=Unreadable, times=40)
