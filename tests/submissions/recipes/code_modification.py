from datetime import timedelta

from reports.demo.code_modification import CARRIED
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import Progress, Stage
from tests.modifications.story import proposed
from tests.submissions.recipes.moves import ANSWERS, ENDINGS, take

VOTE = {**CARRIED, "implementation_date": "2040-04-01"}
ANSWERS["code-modification"] = {acts.VOTE: VOTE}
STEPS = {
    Stage.RECEIVED: acts.ACCEPT,
    Stage.FORM_REJECTED: acts.REVIEW_REJECTION,
    Stage.ACCEPTED: acts.ROUTE,
    Stage.TO_CONSULT: acts.CONSULT,
    Stage.REPORTING: acts.DRAFT_REPORT,
    Stage.APPEALED: acts.APPEAL_RESULT,
    Stage.NOT_APPROVED: acts.CLOSE,
}


def to_the_end(world, case):
    while (progress := Progress.of(world.matter(case))).history.is_open:
        match progress.stage:
            case Stage.CONSULTING:
                world.on(progress.responses_close + timedelta(days=1))
            case Stage.VOTING:
                take(world, case, acts.VOTE, **VOTE)
                take(world, case, acts.CONFIRM_VOTE)
            case Stage.APPEAL_WINDOW:
                world.on(progress.appeals_close + timedelta(days=1))
            case Stage.RECOMMENDED:
                take(world, case, acts.AUTHORITY_DECISION, implementation_date=world.today)
            case Stage.APPROVED:
                take(world.on(max(world.today, progress.plan["implementation_date"])), case, acts.IMPLEMENT)
            case stage:
                take(world, case, STEPS[stage])


ENDINGS["code-modification"] = to_the_end
RECIPES = {"code-modification": lambda fixture: proposed(fixture("people"), fixture("time_machine"), "2027-05-17")}
