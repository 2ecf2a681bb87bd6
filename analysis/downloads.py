"""A result as a live workbook, or as a scenario file."""

import io
import json
from dataclasses import dataclass
from datetime import date

from django.http import FileResponse, Http404
from django.utils import timezone

from analysis.models import WhatIf
from analysis.variation import Variation
from calculations.engine.workbook import Cover, write_workbook
from calculations.ledger import Position
from calculations.models import Revision
from calculations.regimes.ledger_file import as_ledger_file
from common.downloads import XLSX
from common.formats import long_date


@dataclass(frozen=True)
class Subject:
    position: Position
    revision: Revision
    # The name of the what-if, if it is one.
    what_if: str = ""

    @classmethod
    def of(cls, revision: Revision) -> "Subject":
        return cls(Position.of(revision.licence, revision), revision)

    @classmethod
    def supposed(cls, what_if: WhatIf) -> "Subject":
        return cls(Variation(what_if).position, what_if.revision, what_if.name)


def download(subject: Subject, form: str, today: date) -> FileResponse:
    revision, licence, position = subject.revision, subject.revision.licence, subject.position
    basis = f"{revision}, recorded on {long_date(timezone.localdate(revision.recorded_at))}: {revision.cause}"
    title = f"{licence}, what if: {subject.what_if}" if subject.what_if else licence.name
    name = f"{licence.code}-{'what-if' if subject.what_if else f'revision-{revision.number}'}"
    if form == "workbook":
        particulars = [("Held by", licence.filer.name), ("Ledger", basis), ("Downloaded on", long_date(today))]
        content = write_workbook(position.regime, position.evaluation, Cover(title, particulars))
        return FileResponse(io.BytesIO(content), as_attachment=True, filename=f"{name}.xlsx", content_type=XLSX)
    if form == "scenario":
        text = json.dumps(as_ledger_file(position.regime, position.evaluation, f"{title}. {basis}"), indent=1)
        return FileResponse(io.BytesIO(f"{text}\n".encode()), as_attachment=True, filename=f"{name}.json")
    raise Http404
