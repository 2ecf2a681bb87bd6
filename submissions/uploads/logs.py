"""Many entries of a log at once. Each is drafted and submitted as if it had been typed: all of them, or none."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.http import Http404

from common import limits
from common.errors import Invalid, Problem, Refused, Rejected
from common.forms import Answers
from parties.access import licence_for, require_role
from parties.models import Licence, User
from submissions import drafts, filing
from submissions.checks import Verdict
from submissions.forms import CaseForm
from submissions.matter import Matter, Records, history_of
from submissions.procedures.catalogue import matter_from, procedure_named
from submissions.procedures.declaration import Procedure
from submissions.recording import take_licence
from submissions.uploads.parts import Part, questions_of
from submissions.uploads.reading import Entry, content_of, read, refusal

ENTRIES = "entries"


@dataclass(frozen=True)
class Entered:
    answers: Answers
    summary: str
    is_new: bool
    # Empty for a new entry in a preview.
    case: str
    # Each question answered, with its answer as people read it.
    particulars: list[tuple[str, str]] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)


Outcome = Entered | list[Problem]


@dataclass(frozen=True)
class LogPreview:
    # Each with its row in the file.
    rows: list[tuple[int, Entered]]
    notes: list[str]

    @property
    def entries(self) -> list[Answers]:
        return [entered.answers for _, entered in self.rows]

    @property
    def new(self) -> int:
        return sum(entered.is_new for _, entered in self.rows)


@dataclass(frozen=True)
class Logbook:
    """One licence's log, as one user can add to it."""

    user: User
    licence: Licence
    procedure: Procedure
    today: date

    @classmethod
    def of(cls, user: User, code: str, procedure_key: str, today: date) -> "Logbook":
        licence = licence_for(user, code)
        procedure = procedure_named(licence, procedure_key)
        if procedure.log is None or not procedure.log.takes_uploads:
            raise Http404
        return cls(user, licence, procedure, today)

    @property
    def title(self) -> str:
        return self.procedure.log.title if self.procedure.log else ""

    @property
    def part(self) -> Part:
        return Part(ENTRIES, self.title, questions_of(self._form(Records(self.licence)).fields), self.procedure.name)

    def _form(self, records: Records, answers: Mapping[str, Any] | None = None) -> CaseForm:
        form = self.procedure.form(Matter(records, self.procedure, "", self.today, self.today), answers)
        if self.user.is_decider:
            form.ask_true_date(required=True)
        return form

    def require_submitter(self) -> None:
        require_role(self.user, filing.submitting_role(self.user), to=f"upload the {self.title.lower()}")

    def preview(self, upload: UploadedFile | None) -> LogPreview:
        """It is all really entered and then undone, so that the preview cannot differ from the import."""
        self.require_submitter()
        reading = read(content_of(upload), [self.part])
        [(_, entries)] = reading.parts
        usable = [entry for entry in entries if not entry.is_faulty]
        with transaction.atomic():
            outcomes = self._enter([entry.answers for entry in usable], [entry.row.place.lower() for entry in usable])
            transaction.set_rollback(True)
        rows, faults = [], list(reading.faults)
        for entry, outcome in zip(usable, outcomes, strict=True):
            if isinstance(outcome, Entered):
                rows.append((entry.row.number, replace(outcome, case="") if outcome.is_new else outcome))
            else:
                faults += [f"{_place(entry, problem)}: {problem}" for problem in outcome]
        if faults:
            raise refusal(faults)
        return LogPreview(rows, reading.notes)

    @transaction.atomic
    def enter(self, entries: Sequence[Mapping[str, Any]]) -> list[Entered]:
        self.require_submitter()
        if not 0 < len(entries) <= limits.ENTRIES:
            raise Invalid(f"Give from 1 to {limits.ENTRIES} entries.", field=ENTRIES)
        outcomes = self._enter(entries, [f"entry {number}" for number in range(1, len(entries) + 1)])
        problems = [
            Problem(f"Entry {number}: {problem.message}", ENTRIES, problem.paragraph)
            for number, outcome in enumerate(outcomes, 1)
            if not isinstance(outcome, Entered)
            for problem in outcome
        ]
        if problems:
            raise Refused(problems)
        return [outcome for outcome in outcomes if isinstance(outcome, Entered)]

    def _enter(self, entries: Sequence[Mapping[str, Any]], names: Sequence[str]) -> list[Outcome]:
        take_licence(self.licence, self.today)
        outcomes = self._sorted_out(entries, names)
        if (new := outcomes.count(None)) > limits.NEW_IN_A_LOG:
            raise Invalid(f"{new} of these are new to the log. Send at most {limits.NEW_IN_A_LOG} new ones at a time.")
        # A case made here has no reference that the user knows, and will not exist if anything is refused.
        made: dict[str, str] = {}

        def file(answers: Mapping[str, Any], name: str) -> Outcome:
            try:
                entered = self._file(dict(answers))
            except Rejected as rejection:
                return [replace(each, message=_renamed(each.message, made)) for each in rejection.problems]
            made[entered.case] = name
            return entered

        return [known or file(answers, name) for known, answers, name in zip(outcomes, entries, names, strict=True)]

    def _sorted_out(self, entries: Sequence[Mapping[str, Any]], names: Sequence[str]) -> list[Outcome | None]:
        """Against the log as it stands. None for an entry that is new."""
        records, seen, taken = Records(self.licence), dict[str, str](), set[str]()
        outcomes: list[Outcome | None] = []
        for answers, name in zip(entries, names, strict=True):
            try:
                form = self._form(records, self._form(records).normalise(answers))
                if (first := seen.setdefault(repr(form.valid_so_far()), name)) != name and form.is_valid():
                    raise Invalid(f"It is the same as {first}. If they are two, say how they differ.")
                outcomes.append(self._held(form, taken))
            except Rejected as rejection:
                outcomes.append(rejection.problems)
        return outcomes

    def _held(self, form: CaseForm, taken: set[str]) -> Entered | None:
        """Each case in the log stands for one entry at most."""
        assert self.procedure.log
        assert self.procedure.log.matches
        for history, difference in self.procedure.log.matches(form.matter.but(answers=form.valid_so_far())):
            if (reference := history.case.reference) in taken:
                continue
            taken.add(reference)
            if difference:
                raise Refused(difference)
            summary = self.procedure.headline(matter_from(history, form.matter.records, self.today))
            return Entered(dict(form.data), summary, False, reference)
        return None

    @transaction.atomic
    def _file(self, answers: Answers) -> Entered:
        who: dict[str, Any] = {"user": self.user, "today": self.today}
        draft = drafts.start_draft(code=self.licence.code, procedure_key=self.procedure.key, **who)
        draft = drafts.save_draft(draft_id=draft.pk, answers=answers, version=draft.version, **who)
        history = history_of(filing.submit(draft_id=draft.pk, version=draft.version, **who))
        summary = self.procedure.headline(matter_from(history, Records(self.licence), self.today))
        flags = [check["message"] for check in history.filing.checks if check["verdict"] == Verdict.FLAGGED]
        particulars = [(row["label"], row["text"]) for row in history.filing.rows]
        return Entered(answers, summary, True, history.case.reference, particulars, flags)


def _place(entry: Entry, problem: Problem) -> str:
    return entry.cells.get(problem.field, entry.row).place


def _renamed(message: str, names: Mapping[str, str]) -> str:
    for reference, name in names.items():
        message = message.replace(reference, name)
    return message
