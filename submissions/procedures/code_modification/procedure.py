"""A CUSC Modification Proposal, as CMP234 shows the procedure."""

from calculations.regimes.code_modification import CODE_MODIFICATION as REGIME
from common.wording import Family
from parties.roles import Side
from submissions.matter import Matter
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.duties import duties
from submissions.procedures.code_modification.progress import Progress
from submissions.procedures.code_modification.proposal import ProposalForm
from submissions.procedures.declaration import Procedure, Questions


def _headline(matter: Matter) -> str:
    return Progress.of(matter).name if matter.existing else str(matter.answers.get("title", ""))


def _stage(matter: Matter) -> str:
    history = matter.history
    return "" if history.is_open and history.open_items else Progress.of(matter).stage.value


def _withdrawal_obstacle(matter: Matter) -> str:
    return "The Panel has voted, so the proposal can no longer be withdrawn." if Progress.of(matter).vote else ""


CODE_MODIFICATION = Procedure(
    key="code-modification",
    code="MOD",
    name="CUSC Modification Proposal",
    noun="proposal",
    regime=REGIME.key,
    family=Family.CUSC,
    group="Changing the CUSC",
    paragraph=acts.FORM,
    purpose="Propose a change to the CUSC’s charging methodology, for the Modifications Panel to consult and vote on.",
    form=ProposalForm,
    headline=_headline,
    started_by=(Side.FILER, Side.DECIDER),
    guards=(
        "The Panel Secretary can reject a form that lacks information, and the Panel can reverse that.",
        "Self-governance needs every criterion to be met. Otherwise the Authority decides (reading M4).",
        "Responses close at 5pm, 15 Business Days after the consultation is issued (reading M1).",
        "A confidential response goes only to the Authority (reading M6).",
        "One person records the Panel’s vote, and another confirms it.",
        "Appeals can be made for 15 Business Days from a self-governance vote (reading M2).",
        "It is not implemented until the window has closed, with no appeal outstanding (reading M5).",
    ),
    result="A published timetable, consultation and report, and an implementation date if it is approved.",
    withdrawal_obstacle=_withdrawal_obstacle,
    questions=Questions(acts.FORM),
    follow_ups=duties,
    stage=_stage,
)
