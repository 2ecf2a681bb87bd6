"""Changing a workbook's inputs as a person would, and having LibreOffice recalculate it."""

import io
import shutil
import subprocess
from datetime import date, datetime

import openpyxl
import pytest

from calculations.engine.units import DATE

# LibreOffice otherwise trusts the values that are stored beside the formulas.
_ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>"""


def opened(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def listed(sheet):
    """The rows under the headings, by their first cell."""
    return {row[0]: row for row in sheet.iter_rows(min_row=4, values_only=True)}


def with_inputs(content, changes):
    """`changes` has a number or a date for each key. The Sources sheet says where each one is."""
    book = opened(content)
    sources = listed(book["Sources"])
    for key, value in changes.items():
        sheet, cell = sources[key][3].split("!")
        book[sheet.strip("'")][cell] = value
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def as_typed(unit, value):
    return date.fromordinal(value) if unit is DATE else float(value)


def as_read(value):
    return value.toordinal() if isinstance(value, datetime) else value


def command(folder):
    if not (office := shutil.which("soffice")):
        pytest.skip("The workbook tests need LibreOffice Calc, as soffice on PATH.")
    (user := folder / "profile" / "user").mkdir(parents=True, exist_ok=True)
    (user / "registrymodifications.xcu").write_text(_ALWAYS_RECALCULATE)
    return [office, f"-env:UserInstallation={user.parent.as_uri()}", "--headless", "--norestore"]


def recalculated(contents, folder):
    """All in one run, since starting takes longer than the work."""
    paths = [folder / f"{number}.xlsx" for number in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content)
    arguments = ["--convert-to", "xlsx", "--outdir", folder / "out", *paths]
    subprocess.run([*command(folder), *arguments], check=True, capture_output=True, timeout=300)
    return [opened((folder / "out" / path.name).read_bytes(), data_only=True, read_only=True) for path in paths]
