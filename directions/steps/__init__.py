"""The steps that come with a procedure's decision."""

from collections.abc import Iterator

from common.wording import Family
from directions.steps import approval, consulting, drafting, publishing, responding
from parties.roles import Side
from submissions.procedures.declaration import Procedure
from submissions.steps.base import Step
from submissions.steps.consent import WithdrawConsent


def steps_for(procedure: Procedure) -> Iterator[Step]:
    if (decision := procedure.decision) is None:
        return
    if rule := decision.consulting:
        if not rule.least_days or (rule.waiver and Side.FILER in procedure.started_by):
            yield consulting.RecordConsultation(rule.paragraph)
        yield from (
            step(rule.paragraph)
            for step in (
                consulting.OpenConsultation,
                responding.Respond,
                responding.RecordResponse,
                responding.ConsiderResponses,
                responding.WithdrawOwnResponse,
                responding.WithdrawOutsideResponse,
                consulting.WithdrawConsultation,
            )
        )
    yield drafting.DraftDirection(decision.paragraph)
    yield from (step(decision.paragraph) for step in (approval.SendForApproval, approval.Approve, approval.SendBack))
    yield drafting.DraftCorrection(decision.paragraph)
    if revocation := decision.revocation:
        yield drafting.DraftRevocation(revocation)
        if revocation.needs_consent:
            yield from (
                drafting.ConsentToRevocation(revocation.paragraph),
                WithdrawConsent(revocation.paragraph),
            )
    yield drafting.DiscardDraft(decision.paragraph)
    paragraph = decision.published_under or decision.paragraph
    # The CUSC publishes nothing about one User's agreement.
    if procedure.family == Family.LICENCE:
        yield from (step(paragraph) for step in publishing.STEPS)
    elif decision.publishes_filing:
        yield publishing.Unpublish(paragraph)
