"""The end of period assessment, and the notice of its result to the system operator (SC3, SC10)."""

from collections.abc import Iterator
from typing import Any

from calculations.figures import Stated
from calculations.profiles.cap_and_floor_overview import who_pays
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.assessment import ARN, CFA, CLN, FLN, WPAN
from calculations.regimes.cap_and_floor.payments import ICF, PTA, ICF_payable
from calculations.regimes.cap_and_floor.periods import AssessmentPeriod
from common import fields
from common.dates import DAY
from common.formats import listing, long_date
from common.forms import Answers, row
from parties.roles import Role, Side
from submissions.checks import Check, Fact, Window, flag, must
from submissions.forms import CaseForm
from submissions.history import History
from submissions.matter import Matter
from submissions.payable import Payable, as_stated
from submissions.procedures.declaration import Consulting, Decision, Duty, Procedure, Questions
from submissions.procedures.north_sea_link import licence
from submissions.steps.base import Step

NOTIFY = "notify-system-operator"


class OpeningForm(CaseForm):
    note = fields.Text(label="Note to the licensee", required=False, rows=3)


def _figures(matter: Matter) -> Iterator[Fact]:
    ap, evaluation = matter.period, matter.evaluation
    last = ap.years[-1]
    yield from (Fact.of(evaluation, series(ap)) for series in (ARN, CLN, FLN, WPAN, CFA, PTA))
    yield from (Fact.of(evaluation, series(last)) for series in (i.TRU, ICF, ICF_payable))
    if (payable := evaluation.figure(ICF_payable(last))).value is not None:
        yield Fact("Who pays whom", who_pays(Stated.of(payable)), "SC10.16")


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    years = matter.period.years
    absent = [year.key for year in years if not licence.current_return(matter, year)]
    yield must(
        not absent,
        "SC3.9",
        met="All five annual returns are in.",
        otherwise=f"There is no annual return for Relevant Year {listing(absent, 'or')}.",
    )
    if absent:
        return
    matter.evaluation.value(ICF_payable(years[-1]))
    for reason in sorted(matter.evaluation.figure(ICF_payable(years[-1])).provisional):
        yield flag(f"The result is provisional. {reason}", "SC10.4")
    undecided = matter.licence.cases.filter(is_open=True, period__in=[year.key for year in years])
    if references := list(undecided.exclude(procedure="annual-submission").values_list("reference", flat=True)):
        yield flag(f"Still open, and could change the result: {listing(references)}.", "SC3.4")


class DirectionForm(CaseForm):
    reasons = fields.Text(
        label="Reasons",
        help_text="The direction states the figures as they stand when it is approved.",
        rows=8,
    )


class NoticeForm(CaseForm):
    addressee = fields.Line(label="Addressed to", help_text="The GB System Operator, and any department or reference.")
    comment = fields.Text(label="Anything else that the notice should say", required=False, rows=3)

    def suggested(self) -> Answers:
        return {"addressee": "The GB System Operator"}


def _movement(matter: Matter, ap: AssessmentPeriod, case: History) -> str:
    """How the sum payable has moved since the case's direction stated it, if it has."""
    now = Fact.of(matter.evaluation, ICF_payable(ap.years[-1]))
    stated = {fact["slug"]: fact["value"] for fact in case.decision.data["consequences"]} if case.decision else {}
    was = stated.get(now.slug, now.value)
    return f"It stated {was}. The figures now give {now.value}." if was != now.value else ""


def _awaits_notice(matter: Matter) -> bool:
    history = matter.history
    return history.is_granted and not history.of(NOTIFY, after=history.decision)


class NotifySystemOperator(Step):
    key = NOTIFY
    label, done, button = (
        "Notify the GB System Operator",
        "Notice to the GB System Operator made",
        "Make the notice",
    )
    intro = "This makes the notice as a letter, with the figures of the assessment. Download it and send it."
    letter = "Notice of ICF to the GB System Operator"
    form = NoticeForm
    side, roles = Side.FILER, (Role.SIGNATORY,)
    after_closing = is_prominent = True

    def obstacle(self, matter: Matter) -> str:
        return "" if _awaits_notice(matter) else "There is no assessment that has yet to be notified."

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        if moved := _movement(matter, matter.period, matter.history):
            yield flag(f"The assessment has yet to be corrected. {moved}", "SC10.4")

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"addressee": answers["addressee"]}

    def content(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        direction = matter.history.decision
        assert direction is not None
        stated = [row(fact["label"], fact["value"]) for fact in direction.data["consequences"]]
        comment = [row("Comment", answers["comment"])] if answers["comment"] else []
        return {"rows": [row("Assessed on", long_date(direction.effective_date)), *stated, *comment]}


def _payments(matter: Matter) -> list[Payable]:
    """CFA is already net of the period's adjustments, and a true-up is a case of its own."""
    return licence.part_of_icf(matter, as_stated(matter.history, CFA) + as_stated(matter.history, PTA))


def _follow_ups(matter: Matter) -> Iterator[Duty]:
    if _awaits_notice(matter):
        yield Duty("notify", Side.FILER, "Notify the GB System Operator of ICF", "SC10.15", step=NOTIFY)


def _duties(matter: Matter) -> Iterator[Duty]:
    for ap in i.calendar_of(matter.evaluation).periods:
        cases = licence.live_cases(matter, period=ap.key)
        if ap.end < matter.today and not cases:
            note = f"It ended on {long_date(ap.end)}."
            yield Duty(ap.key, Side.DECIDER, f"Assess {ap.label}", "SC3.4", note=note, period=ap.key)
        for case in cases:
            if note := _movement(matter, ap, case):
                title = f"Correct the assessment of {ap.label}"
                yield Duty(f"{ap.key}-moved", Side.DECIDER, title, "SC10.4", note=note, reference=case.case.reference)


PERIOD_ASSESSMENT = Procedure(
    key="period-assessment",
    code="ASM",
    name="End of period assessment",
    noun="assessment",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="SC3, SC10",
    purpose="Assess five years of revenue against the cap and the floor, and say who pays whom.",
    form=OpeningForm,
    headline=lambda matter: f"Relevant Years {matter.period.years[0].key} to {matter.period.years[-1].key}",
    started_by=(Side.DECIDER,),
    periods=lambda matter: i.calendar_of(matter.evaluation).periods,
    bars=licence.once_begun,
    window=lambda matter: Window("SC3.4", matter.period.end + DAY),
    guidance=_figures,
    checks=lambda matter: licence.only_one_at_a_time(matter, "SC3.4"),
    guards=(
        "Raised as a duty when a period ends, and refused before then. One for each period.",
        "No direction without all five returns. Flagged if a figure is provisional, or a case could change it.",
        "If the figures move after the direction, the Authority has a duty to correct it.",
    ),
    result="A direction stating CFA, PTA and ICF, and the licensee’s notice to the GB System Operator.",
    questions=Questions("SC3.4"),
    steps=(NotifySystemOperator("SC10.15"),),
    decision=Decision(
        "SC3.4, SC10.4",
        DirectionForm,
        checks=_direction_checks,
        consulting=Consulting("SC3.4", required=False),
        consequences=lambda matter, answers: _figures(matter),
    ),
    payments=_payments,
    duties=_duties,
    follow_ups=_follow_ups,
)
