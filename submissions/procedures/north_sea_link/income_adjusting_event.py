"""An Income Adjusting Event (SC7.16-27)."""

from collections.abc import Iterator

from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.levels import NFL, IAE_threshold
from common import fields
from common.dates import Months
from common.formats import money
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, must, should
from submissions.clocks.rules import ClockRule, OnRequest
from submissions.forms import CaseForm, amount
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Consulting, Decision, Procedure, Questions, Revocation
from submissions.procedures.north_sea_link import licence
from submissions.procedures.north_sea_link.extensions import extension_of, with_extension
from submissions.steps.review import NotifyInsufficient


class NoticeForm(CaseForm):
    event_date = fields.Date(label="Date of the event")
    event = fields.Text(label="The event or circumstance", help_text="SC7.18(a).")
    why = fields.Text(
        label="Why it is an Income Adjusting Event", help_text="It must be Force Majeure. SC7.17(a), 7.18(a)."
    )
    costs = fields.Money(label="Change in costs and expenses", help_text="Negative for a saving. SC7.18(b).")
    value = fields.Money(
        label="Proposed value of the adjustment (IAT)",
        help_text="It is deducted from Assessed Revenue. SC7.18(c), 7.27.",
    )
    calculation = fields.Text(label="How the value was calculated", help_text="SC7.18(c).")
    efficiency = fields.Text(label="Evidence that the value is economic and efficient", help_text="SC7.18(d).")
    other = fields.Text(label="Any other analysis", help_text="SC7.18(e).", required=False, rows=2)

    sections = {"event_date": Section("The event"), "costs": Section("The money")}

    def clean(self) -> None:
        licence.require_date_in_year(self, "event_date")
        if self.cleaned_data.get("value") == 0:
            self.add_error("value", "The proposed value cannot be zero.")


def _usual_window(matter: Matter) -> Window:
    basis = "As soon as reasonably practicable, and by three months after the year’s end."
    return Window("SC7.20", matter.period.start, licence.three_months_after(matter.period), basis=basis)


def _guidance(matter: Matter) -> Iterator[Fact]:
    t, evaluation = matter.period, matter.evaluation
    yield Fact.of(evaluation, IAE_threshold(t))
    if not evaluation.figure(NFL(t)).missing:
        yield Fact.of(evaluation, NFL(t))
    elif not t.is_first:
        yield Fact.of(evaluation, IAE_threshold(t.previous), "The year before’s threshold, as a guide")


def _exceeds_threshold(matter: Matter) -> Check:
    threshold = matter.evaluation.figure(IAE_threshold(matter.period))
    if threshold.value is None:
        return flag(f"The threshold cannot be worked out yet. {threshold.missing}", "SC7.17(b)")
    costs = abs(amount(matter.answers, "costs"))
    return must(
        costs > threshold.value,
        "SC7.17(b)",
        met=f"Costs of {money(costs)} exceed the threshold of {threshold.shown}.",
        otherwise=f"Costs of {money(costs)} do not exceed the threshold of {threshold.shown}.",
        field="costs",
    )


def _within_costs(matter: Matter, answers: Answers) -> Check:
    costs, value = amount(matter.answers, "costs"), amount(answers, "value")
    return should(
        0 <= value <= costs or costs <= value <= 0,
        "SC7.18(c)",
        met=f"{money(value)} is within the change in costs.",
        otherwise=f"{money(value)} goes beyond the change in costs, {money(costs)}.",
    )


def _checks(matter: Matter) -> Iterator[Check]:
    yield _exceeds_threshold(matter)
    yield _within_costs(matter, matter.answers)
    for other in licence.live_cases(matter, period=matter.period_key):
        if other.answers["event_date"] == matter.answers["event_date"]:
            yield flag(f"{other.case} is about an event on the same day. Their values would add up.", "SC7.24")


class DirectionForm(DecisionForm):
    findings, variable = ("force_majeure", "caused"), ("value",)

    force_majeure = fields.YesNo(label="Is the event Force Majeure?", help_text="SC7.17(a).")
    caused = fields.YesNo(
        label="Were any of the costs caused or saved by an Income Adjusting Event?", help_text="SC7.23(a)."
    )
    mitigated = fields.YesNo(label="Was it appropriately mitigated and managed?", help_text="SC7.23(b).")

    def adapt(self) -> None:
        super().adapt()
        self.order_fields([*self.findings, "mitigated"])

    def refused_despite_findings(self) -> None:
        if self.cleaned_data.get("mitigated") == "yes":
            super().refused_despite_findings()


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] != Outcome.REFUSED:
        yield from (_exceeds_threshold(matter), _within_costs(matter, answers))


INCOME_ADJUSTING_EVENT = Procedure(
    key="income-adjusting-event",
    code="IAE",
    name="Income Adjusting Event",
    noun="notice",
    regime=licence.REGIME,
    group=licence.EVENTS,
    paragraph="SC7.16-27",
    purpose="Have costs caused by Force Majeure deducted from a year’s Assessed Revenue.",
    form=NoticeForm,
    headline=lambda matter: f"{money(amount(matter.answers, 'value'))} proposed",
    periods=licence.relevant_years,
    bars=licence.once_begun,
    window=lambda matter: with_extension(matter, _usual_window(matter)),
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Refused after three months from the end of the event’s year, or a later date that was notified (SC7.20).",
        "Refused unless the costs exceed 5% of the Notional Floor Level. Flagged while that lacks an index (SC7.17).",
        "Flagged if the value goes beyond the change in costs, or another notice has the same event date.",
    ),
    result="IAT for the year: as directed, as proposed if time runs out, or zero after notice of insufficiency.",
    clocks=(
        ClockRule(
            "decision",
            "Determine the notice",
            Months(3),
            "SC7.24",
            ("C8",),
            on_request=OnRequest.RESTART,
            deems=True,
        ),
    ),
    questions=Questions("SC7.19", Months(1)),
    steps=(NotifyInsufficient("SC7.24(d)"),),
    decision=Decision(
        "SC7.23",
        DirectionForm,
        values=lambda matter, answers: {i.IAT(matter.period): answers["value"]},
        checks=_direction_checks,
        consulting=Consulting("SC7.23"),
        revocation=Revocation("SC7.26", needs_consent=True),
        published_under="SC7.25",
    ),
)

LATER_NOTICE = extension_of(
    INCOME_ADJUSTING_EVENT,
    code="IAX",
    name="Later date for notice of an Income Adjusting Event",
    paragraph="SC7.20",
    usual=_usual_window,
    started_by=(Side.FILER, Side.DECIDER),
)
