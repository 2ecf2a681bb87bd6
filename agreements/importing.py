"""Importing the TEC and interconnector registers: a preview first, then one transaction."""

from collections import Counter
from collections.abc import Collection
from dataclasses import asdict, dataclass
from datetime import date
from functools import cached_property

from django.core.files.base import ContentFile
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from agreements import keeping, published, runs, summaries
from agreements.access import require_keeper, upload_for
from agreements.forms import AgreementForm, values_from
from agreements.methodology import ensure_methodology
from agreements.models import RegisterUpload, Run, Summary
from calculations import ledger
from calculations.ledger import CODES_LOCK
from calculations.models import Entry, Revision
from calculations.published.neso import Project, Register, read_register
from calculations.published.text import MAX_FILE_BYTES, Unreadable
from calculations.regimes.user_commitment.regime import AGREEMENT
from common.errors import Invalid, Problem
from common.formats import listing, plain
from common.forms import Answers, storable_text
from common.locks import take_named_lock
from common.today import current_date, recording_time
from parties.access import lock_licence
from parties.models import Licence, Organisation, User
from submissions.matter import as_entries
from submissions.models import Case

NEW, CHANGED, UNCHANGED, UNUSABLE = "new", "changed", "unchanged", "unusable"
_LABELS = {
    "name": "name",
    "site": "site",
    "category": "category",
    "capacity_mw": "capacity",
    "stages": "stages",
    "charging_date": "Charging Date",
    "connected_by": "date of connection",
}
_AFFECTS_CHARGE = {"category", "capacity_mw", "charging_date", "connected_by"}
# An agreement has one or the other, so they are kept or replaced together.
_DATES = {"charging_date", "connected_by"}


@dataclass(frozen=True)
class Line:
    """What happens to one project, or to one row that belongs to none."""

    verdict: str
    lines: list[int]
    code: str
    name: str
    note: str


def as_registered(project: Project, seen: str) -> Answers:
    """What the register says, and nothing that it does not (reading U11). `seen` is when it was first seen built."""
    stages, last = project.stages, project.stages[-1]
    dates = {stage.effective for stage in stages}
    is_new = not any(stage.connected_mw or stage.status.casefold() == "built" for stage in stages)
    connected = max(stage.connected_mw for stage in stages)
    is_built = all(stage.status.casefold() == "built" for stage in stages) and connected >= last.total_mw
    charging = last.effective if is_new and len(dates) == 1 else None
    return {
        "name": project.name,
        "site": project.site,
        "category": project.category,
        "capacity_mw": plain(last.total_mw),
        "stages": [{"effective": s.effective and s.effective.isoformat(), "mw": plain(s.total_mw)} for s in stages],
        "charging_date": charging and charging.isoformat(),
        "connected_by": seen if is_built else None,
    }


def _named(names: Collection[str]) -> str:
    return listing(label for name, label in _LABELS.items() if name in names)


def code_of(project: Project) -> str:
    return project.number.replace("-", "")


class Plan:
    def __init__(self, company: Organisation, register: Register, today: date) -> None:
        self.company, self.register, self.today = company, register, today
        self.held = {each.code: each for each in Licence.objects.filter(code__startswith="PRO").select_related("filer")}
        decided = Case.objects.filter(
            licence__decider=company, procedure__in=("tec-reduction", "completion-date-change")
        )
        self.worked_on = set(
            decided.exclude(outcome__in=("withdrawn", "refused")).values_list("licence__code", flat=True)
        )

    def differences(self, project: Project) -> tuple[Answers, Answers, set[str]]:
        """What the register says, the changes to take from it, and those passed over for a value typed by hand."""
        details = self.held[code_of(project)].details
        before = details["registered"]
        registered = as_registered(project, before.get("connected_by") or self.today.isoformat())
        changed = {name for name, value in registered.items() if before.get(name) != value}
        typed = {name for name, value in registered.items() if details.get(name) not in (before.get(name), value)}
        kept = changed & (typed | _DATES if typed & _DATES else typed)
        taken = {name: registered[name] for name in changed - kept if details.get(name) != registered[name]}
        return registered, taken, kept

    def _judge(self, project: Project) -> tuple[str, str]:
        held = self.held.get(code_of(project))
        if held is None:
            return NEW, ""
        if held.decider_id != self.company.pk or "registered" not in held.details:
            return UNUSABLE, f"The code {held.code} is taken by something that did not come from a register."
        if held.filer.name.casefold() != project.customer.casefold():
            return UNUSABLE, f"It is held by {held.filer}, and an import does not pass its cases to another User."
        registered, taken, kept = self.differences(project)
        if registered == held.details["registered"]:
            return UNCHANGED, ""
        notes = [f"Its {_named(taken)} changed."] if taken else []
        if taken.keys() & _AFFECTS_CHARGE and held.code in self.worked_on:
            return UNUSABLE, f"{notes[0]} It has a reduction or a delay here, so check it by hand."
        if taken.get("charging_date"):
            answers = {name: value for name, value in held.details.items() if name in AgreementForm.base_fields}
            if faults := AgreementForm({**answers, **taken}).errors.get("charging_date"):
                return UNUSABLE, f"{notes[0]} {faults[0]} Check it by hand."
        notes += [f"The register has another {_named(kept)}, but what was entered by hand is kept."] if kept else []
        return CHANGED, " ".join(notes) or "The register now agrees with what was entered by hand."

    @cached_property
    def projects(self) -> list[tuple[Project, Line]]:
        return [
            (project, Line(verdict, [stage.line for stage in project.stages], code_of(project), project.name, note))
            for project in self.register.projects
            for verdict, note in [self._judge(project)]
        ]

    @property
    def lines(self) -> list[Line]:
        unusable = (Line(UNUSABLE, [each.line], "", each.name, each.reason) for each in self.register.unusable)
        return sorted([*unusable, *(line for _, line in self.projects)], key=lambda line: line.lines[0])


def tally(lines: list[Line]) -> dict[str, dict[str, int]]:
    projects, rows = (
        Counter(line.verdict for line in lines),
        Counter(line.verdict for line in lines for _ in line.lines),
    )
    return {
        verdict: {"entries": projects[verdict], "rows": rows[verdict]}
        for verdict in (NEW, CHANGED, UNCHANGED, UNUSABLE)
    }


def _read(content: bytes) -> Register:
    try:
        return read_register(content)
    except Unreadable as error:
        raise Invalid(Problem(reason, "file") for reason in error.reasons) from None


def _plan(upload: RegisterUpload, today: date) -> Plan:
    with upload.file.open("rb") as file:
        return Plan(upload.company, _read(file.read()), today)


def upload_register(*, user: User, upload: UploadedFile | None) -> RegisterUpload:
    """Only the file is kept. No agreement changes until it is imported."""
    company = require_keeper(user, "import a register")
    if upload is None:
        raise Invalid("Choose the register, as a CSV file.", field="file")
    _read(content := upload.read(MAX_FILE_BYTES + 1))
    name = storable_text(upload.name or "register.csv")
    return company.register_uploads.create(name=name, file=ContentFile(content, "register.csv"), uploaded_by=user)


def lines_of(upload: RegisterUpload) -> list[Line]:
    """What importing it did, or else what it would do now."""
    return (
        [Line(**each) for each in upload.outcome] if upload.outcome is not None else _plan(upload, current_date()).lines
    )


@transaction.atomic
def import_register(*, user: User, upload_id: int, today: date) -> RegisterUpload:
    upload_for(user, upload_id)
    company = require_keeper(user, "import a register")
    ensure_methodology(company, today)
    take_named_lock(CODES_LOCK)
    upload = upload_for(user, upload_id)
    if upload.outcome is not None:
        return upload
    plan, source = _plan(upload, today), keeping.setting(f"Register imported from {upload.name}", today)
    _create([project for project, line in plan.projects if line.verdict == NEW], company, source.label, today)
    for project, line in plan.projects:
        if line.verdict == CHANGED:
            licence = plan.held[line.code]
            lock_licence(licence.pk)
            licence.refresh_from_db()
            registered, changes, _ = plan.differences(project)
            keeping.write(licence, {**changes, "registered": registered}, source, source.label, today)
    upload.outcome, upload.imported_date = [asdict(line) for line in plan.lines], today
    upload.save()
    if any(line.verdict == NEW for _, line in plan.projects):
        runs.start(company, Run.Kind.RECOMPUTE, f"Working out the agreements new in {upload.name}", user, today)
    return upload


def _create(projects: list[Project], company: Organisation, label: str, today: date) -> None:
    users = {each.name.casefold(): each for each in company.sponsored.all()}
    for project in projects:
        users.setdefault(project.customer.casefold(), keeping.new_user(company, project.customer))
    Organisation.objects.bulk_create(each for each in users.values() if each.pk is None)
    agreements = [
        keeping.new_agreement(company, users[project.customer.casefold()], code_of(project), details, today)
        for project in projects
        for registered in [as_registered(project, today.isoformat())]
        for details in [{**registered, "registered": registered, "version": 1}]
    ]
    create_in_bulk(agreements, label, today)


def create_in_bulk(agreements: list[Licence], label: str, today: date) -> None:
    """A few queries in all, for agreements of one Company. A recomputation must follow, to store their figures."""
    if not agreements:
        return
    Licence.objects.bulk_create(agreements, batch_size=500)
    latest = published.latest_revision(agreements[0].decider_id)
    assert latest is not None
    chains, rows = [], []
    for each in agreements:
        entries = as_entries(values_from(each.details), keeping.setting(label, today))
        position = ledger.Position(AGREEMENT, entries)
        chains.append(ledger.chained(each, [*entries, *published.differences(position, latest, today)], today))
        rows.append(
            Summary(licence=each, published_revision=latest.number, **summaries.particulars(position.evaluation))
        )
    Entry.objects.bulk_create((row for chain in chains for row in chain), batch_size=1000)
    first = {"number": 1, "cause": label, "recorded_at": recording_time(today)}
    revisions = (Revision(licence_id=chain[-1].licence_id, last_entry_id=chain[-1].pk, **first) for chain in chains)
    Revision.objects.bulk_create(revisions, batch_size=1000)
    Summary.objects.bulk_create(rows, batch_size=500)
