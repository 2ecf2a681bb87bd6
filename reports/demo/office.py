"""Working a licence's cases through the real services, as the demo's story and the tests both do."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from celery import current_app

from calculations.licences import set_up_licence
from common.models import Job
from common.work import due
from parties.models import Licence, User
from parties.roles import Role, Side
from submissions import drafts, filing, stepping
from submissions.clocks import actions
from submissions.matter import Matter
from submissions.models import Case, Draft
from submissions.procedures.catalogue import PROCEDURES


def run_jobs() -> None:
    """Do here and now what is waiting for the worker."""
    current_app.loader.import_default_modules()
    while waiting := list(due(Job).order_by("pk").values_list("pk", "task")):
        for job_id, task in waiting:
            current_app.tasks[task](job_id)


@dataclass
class Office:
    licence: Licence
    signatory: User
    officer: User
    approver: User
    today: date

    @classmethod
    def set_up(cls, people: Mapping[str, User], signatory: User, today: date, **values: Any) -> "Office":
        answers = {"licensee": str(signatory.organisation_id), **values}
        licence = set_up_licence(user=people["admin"], preset_key="north-sea-link", answers=answers, today=today)
        return cls(licence, signatory, people["officer"], people["approver"], today)

    def on(self, day: str) -> "Office":
        self.today = date.fromisoformat(day)
        return self

    def draft(self, procedure: str, period: object = "", by: User | None = None, /, **answers: Any) -> Draft:
        user = by or (self.signatory if Side.FILER in PROCEDURES[procedure].started_by else self.officer)
        on_paper = "true_date" in answers and Side.FILER in PROCEDURES[procedure].started_by
        draft = drafts.start_draft(
            user=user,
            code=self.licence.code,
            procedure_key=procedure,
            period=str(period),
            on_paper=on_paper,
            today=self.today,
        )
        return drafts.save_draft(user=user, draft_id=draft.pk, answers=answers, version=draft.version, today=self.today)

    def submit(self, draft: Draft) -> Case:
        user = self.signatory if draft.side == Side.FILER else self.officer
        return filing.submit(user=user, draft_id=draft.pk, version=draft.version, today=self.today)

    def file(self, procedure: str, period: object = "", by: User | None = None, /, **answers: Any) -> Case:
        return self.submit(self.draft(procedure, period, by, **answers))

    def step(self, case: Case, key: str, by: User | None = None, /, **answers: Any) -> Matter:
        step = stepping.steps_of(case.procedure)[key]
        deciding = self.officer if Role.OFFICER in step.roles else self.approver
        user = by or (self.signatory if step.side == Side.FILER else deciding)
        return stepping.take_step(user=user, reference=case.reference, step_key=key, answers=answers, today=self.today)

    def consult(self, case: Case, summary: str = "Discussed with the licensee.", **answers: Any) -> Matter:
        return self.step(case, actions.RECORD_CONSULTATION, consulted=["licensee"], summary=summary, **answers)

    def propose(self, case: Case, key: str = actions.DRAFT_DIRECTION, **answers: Any) -> Matter:
        self.step(case, key, **answers)
        return self.step(case, actions.SEND_FOR_APPROVAL)

    def direct(self, case: Case, key: str = actions.DRAFT_DIRECTION, **answers: Any) -> Matter:
        self.propose(case, key, **answers)
        return self.step(case, actions.DIRECT)
