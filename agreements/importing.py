"""Importing the TEC and interconnector registers: a preview first, then one transaction."""

from collections import Counter
from dataclasses import asdict, dataclass
from datetime import date
from functools import cached_property

from django.core.files.base import ContentFile
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from agreements import keeping, published, runs, summaries
from agreements.access import require_keeper, upload_for
from agreements.forms import values_from
from agreements.methodology import CODES_LOCK, ensure_methodology
from agreements.models import RegisterUpload, Run, Summary
from calculations import ledger
from calculations.models import Entry, Revision
from calculations.published.neso import Project, Register, read_register
from calculations.published.text import MAX_FILE_BYTES, Unreadable
from calculations.regimes.user_commitment.regime import AGREEMENT
from common.errors import Invalid, Problem
from common.formats import listing, plain
from common.forms import Answers, storable_text
from common.locks import take_named_lock
from common.today import recording_time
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
    "is_built": "whether it is built",
}
_AFFECTS_CHARGE = {"category", "capacity_mw", "charging_date", "is_built"}


@dataclass(frozen=True)
class Line:
    """What happens to one project, or to one row that belongs to none."""

    verdict: str
    lines: list[int]
    code: str
    name: str
    note: str


def as_registered(project: Project) -> Answers:
    """What the register says, and nothing that it does not (reading U11)."""
    stages, last = project.stages, project.stages[-1]
    dates = {stage.effective for stage in stages}
    is_new = not any(stage.connected_mw or stage.status.casefold() == "built" for stage in stages)
    charging = last.effective if is_new and len(dates) == 1 else None
    return {
        "name": project.name,
        "site": project.site,
        "category": project.category,
        "capacity_mw": plain(last.total_mw),
        "stages": [{"effective": s.effective and s.effective.isoformat(), "mw": plain(s.total_mw)} for s in stages],
        "charging_date": charging and charging.isoformat(),
        "is_built": all(stage.status.casefold() == "built" for stage in stages) and last.connected_mw >= last.total_mw,
    }


def _answers(registered: Answers, names: set[str], today: date) -> Answers:
    answers = {name: registered[name] for name in names - {"is_built"}}
    return (
        {**answers, "connected_by": today.isoformat() if registered["is_built"] else None}
        if "is_built" in names
        else answers
    )


def code_of(project: Project) -> str:
    return project.number.replace("-", "")


class Plan:
    def __init__(self, company: Organisation, register: Register) -> None:
        self.company, self.register = company, register
        self.held = {each.code: each for each in Licence.objects.filter(code__startswith="PRO").select_related("filer")}
        decided = Case.objects.filter(
            licence__decider=company, procedure__in=("tec-reduction", "completion-date-change")
        )
        self.worked_on = set(
            decided.exclude(outcome__in=("withdrawn", "refused")).values_list("licence__code", flat=True)
        )

    def differences(self, project: Project) -> set[str]:
        """From the last import, so that what The Company has since entered by hand is left alone."""
        before = self.held[code_of(project)].details.get("registered", {})
        return {name for name, value in as_registered(project).items() if before.get(name) != value}

    def _judge(self, project: Project) -> tuple[str, str]:
        held = self.held.get(code_of(project))
        if held is None:
            return NEW, ""
        if held.decider_id != self.company.pk or "registered" not in held.details:
            return UNUSABLE, f"The code {held.code} is taken by something that did not come from a register."
        if held.filer.name.casefold() != project.customer.casefold():
            return UNUSABLE, f"It is held by {held.filer}, and an import does not pass its cases to another User."
        differences = self.differences(project)
        changes = listing(label for name, label in _LABELS.items() if name in differences)
        if differences & _AFFECTS_CHARGE and held.code in self.worked_on:
            return UNUSABLE, f"Its {changes} changed, but it has a reduction or a delay here. Check it by hand."
        return (CHANGED, f"Its {changes} changed.") if differences else (UNCHANGED, "")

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


def _plan(upload: RegisterUpload) -> Plan:
    with upload.file.open("rb") as file:
        return Plan(upload.company, _read(file.read()))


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
    return [Line(**each) for each in upload.outcome] if upload.outcome is not None else _plan(upload).lines


@transaction.atomic
def import_register(*, user: User, upload_id: int, today: date) -> RegisterUpload:
    upload_for(user, upload_id)
    company = require_keeper(user, "import a register")
    ensure_methodology(company, today)
    take_named_lock(CODES_LOCK)
    upload = upload_for(user, upload_id)
    if upload.outcome is not None:
        return upload
    plan, source = _plan(upload), keeping.setting(f"Register imported from {upload.name}", today)
    _create([project for project, line in plan.projects if line.verdict == NEW], company, source.label, today)
    for project, line in plan.projects:
        if line.verdict == CHANGED:
            licence, registered = plan.held[line.code], as_registered(project)
            lock_licence(licence.pk)
            changes = _answers(registered, plan.differences(project), today)
            licence.refresh_from_db()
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
        for registered in [as_registered(project)]
        for details in [{**_answers(registered, set(registered), today), "registered": registered, "version": 1}]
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
