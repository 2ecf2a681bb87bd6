"""An Exceptional Event, and the modification of a direction on one (SC4.21-26)."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.engine.units import MWH, Value
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.availability import MAT, AA_floor
from calculations.regimes.cap_and_floor.levels import FL, NFL
from calculations.regimes.cap_and_floor.revenue import AR
from common import fields
from common.formats import long_date
from common.forms import Answers, Section
from submissions.checks import Check, Fact, flag, must, refusals, refuse, should
from submissions.forms import CaseForm, amount, day_of
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Consulting, Decision, Procedure, Questions
from submissions.procedures.north_sea_link import licence, outage_log
from submissions.procedures.north_sea_link.year_figures import impossible_outage


class RequestForm(CaseForm):
    outages = fields.Choices(
        label="Outages that the event caused",
        help_text="From the outage log. If one is not listed, log it first.",
    )
    value = fields.Quantity(label="Proposed Availability Reduction Value", suffix="MWh", help_text="SC4.22(a).")
    event = fields.Text(label="The event, and why it is Force Majeure", help_text="SC1.5, SC4.21(b).")
    causation = fields.Text(label="How the event caused that much outage", help_text="SC4.22(b).")
    mitigation = fields.Text(label="How it was mitigated and managed", help_text="SC4.3, SC4.23(b).")
    target_met = fields.Text(
        label="Why the Minimum Availability Target is met without it", help_text="SC4.22(c).", rows=3
    )

    sections = {"outages": Section("The claim"), "event": Section("Particulars")}

    def adapt(self) -> None:
        self.offer("outages", outage_log.choices(self.matter))


def _directions(matter: Matter) -> list[History]:
    """A refused request can be modified. A refused modification only leaves the earlier direction standing."""
    others = matter.others(*outage_log.EVENT_CLAIMS, period=matter.period_key)
    standing = (each for each in others if each.decision and not each.is_void)
    return [each for each in standing if each.is_granted or "earlier" not in each.answers]


class ModificationForm(RequestForm):
    earlier = fields.Choice(label="Direction to be modified")
    change = fields.Text(label="The material change to the information you gave", help_text="SC4.25(a).")
    notified = fields.Date(
        label="Date you notified the Authority of it",
        help_text="Leave blank if this request is the notification. SC4.25(b).",
        required=False,
    )

    field_order = ["earlier", "change", "notified"]

    def adapt(self) -> None:
        super().adapt()
        self.offer(
            "earlier",
            [(each.case.reference, f"{each.case}: {each.case.stage}") for each in _directions(self.matter)],
        )

    def clean(self) -> None:
        self.not_in_future("notified")

    def suggested(self) -> Answers:
        latest = _directions(self.matter)[-1]
        carried = {name: latest.answers[name] for name in RequestForm.base_fields}
        return {**carried, "earlier": latest.case.reference}


def _modified(matter: Matter) -> History | None:
    others = matter.others(*outage_log.EVENT_CLAIMS, period=matter.period_key)
    return next((each for each in others if each.case.reference == matter.answers.get("earlier")), None)


def _availability_without_it(matter: Matter) -> Value:
    """Before this case, or the direction that it would modify, adds anything back."""
    t, evaluation = matter.period, matter.evaluation
    own = {matter.answers.get("earlier"), matter.case.reference if matter.existing else None}
    entries = evaluation.figure(i.ARV(t)).entries
    added = sum(MWH.read(e.value or "0") for e in entries if e.source.reference.partition("/")[0] in own)
    return evaluation.value(AA_floor(t)) - added


def _three_tests(matter: Matter, value: Value) -> Iterator[Check]:
    t, figure = matter.period, matter.evaluation.figure
    if not matter.evaluation.value(MAT(t)):
        yield refuse("The floor is not in force in this year, so there is no minimum to fall below.", "SC1.5, SC2.5")
        return
    if missing := figure(AA_floor(t)).missing:
        yield flag(f"The tests cannot be worked out yet. {missing}", "SC4.21")
        return
    minimum, without = matter.evaluation.value(MAT(t)), _availability_without_it(matter)
    actual = matter.evaluation.value(AA_floor(t)) - matter.evaluation.value(i.ARV(t))
    against = f"the Minimum Availability Target of {MWH.show(minimum)}"
    yield must(
        actual < minimum,
        "SC4.21(b), SC1.5",
        met=f"Outage took Actual Availability to {MWH.show(actual)}, below {against}.",
        otherwise=f"Actual Availability of {MWH.show(actual)} is not below {against}. That is on the outage in the "
        "annual return: if it left some out, correct the return first.",
    )
    revenue, floor = figure(AR(t)), figure(NFL(t))
    if revenue.value is None or floor.value is None:
        yield flag(f"Revenue cannot be compared with the floor yet. {revenue.missing or floor.missing}", "SC4.21(a)")
    else:
        compared = f"Assessed Revenue of {revenue.shown} is {{}} the Notional Floor Level of {floor.shown}."
        yield should(
            revenue.value < floor.value,
            "SC4.21(a)",
            met=compared.format("below"),
            otherwise=compared.format("not below"),
        )
    restored = f"With {MWH.show(value)} excluded, availability is {MWH.show(without + value)}, which {{}} {against}."
    yield should(
        without + value >= minimum,
        "SC4.21(c)",
        met=restored.format("meets"),
        otherwise=restored.format("misses"),
    )


def _counted_once(matter: Matter, value: Value, *, pending: bool) -> Iterator[Check]:
    chosen, earlier = matter.answers["outages"], matter.answers.get("earlier")
    floor_start = licence.recorded_date(matter, i.floor_start_date) or matter.period.start
    most = outage_log.unallowed_mwh(matter, chosen, floor_start, pending=pending)
    lost = f"the {MWH.show(most)} that these outages lost with the floor in force, less any Allowed Outage"
    yield must(
        0 < value <= most,
        "SC4.22(a)",
        met=f"{MWH.show(value)} is within {lost}.",
        otherwise=f"The value must be above zero and at most {lost}.",
        field="value",
    )
    for other in matter.others(*outage_log.EVENT_CLAIMS, period=matter.period_key):
        shared = set(chosen) & set(outage_log.picked(other))
        if shared and other.case.reference != earlier and (other.is_live if pending else other.is_granted):
            advice = " Ask to modify it instead." if pending and other.is_granted else ""
            yield refuse(f"{other.case} already claims for {min(shared)}.{advice}", "SC4.25", "outages")


def _claim_checks(matter: Matter, value: Value, *, pending: bool) -> Iterator[Check]:
    yield from _counted_once(matter, value, pending=pending)
    yield from _three_tests(matter, value)


def _guidance(matter: Matter) -> Iterator[Fact]:
    t, evaluation = matter.period, matter.evaluation
    yield from (Fact.of(evaluation, series(t)) for series in (AA_floor, MAT, AR, NFL, FL))
    is_open = not matter.existing or matter.history.is_open
    if is_open and evaluation.value(MAT(t)) and not evaluation.figure(AA_floor(t)).missing:
        needed = max(evaluation.value(MAT(t)) - _availability_without_it(matter), 0)
        yield Fact("Value needed to meet the minimum", MWH.show(needed), "SC4.21(c)")


def _modification_bars(matter: Matter) -> Iterator[Check]:
    if not _directions(matter):
        yield refuse("No direction on an Exceptional Event has been issued for this year.", "SC4.25")


def _modification_checks(matter: Matter) -> Iterator[Check]:
    answers, last_day = matter.answers, licence.three_months_after(matter.period)
    notified = day_of(answers, "notified") if answers["notified"] else matter.on
    yield should(
        notified <= last_day,
        "SC4.25(b)",
        met=f"The change was notified on {long_date(notified)}, by the last day of {long_date(last_day)}.",
        otherwise=f"The change was notified on {long_date(notified)}, after the last day of {long_date(last_day)}.",
    )
    for other in matter.others(period=matter.period_key):
        if other.is_open and other.answers["earlier"] == answers["earlier"]:
            yield refuse(f"{other.case} already asks to modify that direction.", "SC4.25", "earlier")
    yield from _claim_checks(matter, amount(answers, "value"), pending=True)


class DirectionForm(DecisionForm):
    findings, variable = ("force_majeure", "mitigated", "obligations_met"), ("value",)

    force_majeure = fields.YesNo(
        label="Were any of the outages caused by an event that is Force Majeure?", help_text="SC4.23(a)."
    )
    mitigated = fields.YesNo(
        label="Was it appropriately mitigated and managed, in line with Good Industry Practice?",
        help_text="SC4.23(b).",
    )
    obligations_met = fields.YesNo(
        label="Did the licensee meet its obligations during the outage?", help_text="SC4.3-4."
    )

    def refused_despite_findings(self) -> None:
        """The Authority 'may' direct (SC4.23), and a request can also fail the tests of SC4.21."""


def _values(matter: Matter, answers: Answers) -> Values:
    return {i.ARV(matter.period): answers["value"]}


def _reinstatement_checks(matter: Matter, earlier: History) -> Iterator[Check]:
    """Other cases may have taken what the earlier direction counted while it was superseded."""
    as_earlier = matter.but(answers={**matter.answers, "outages": earlier.answers["outages"]})
    checks = [
        *_counted_once(as_earlier, earlier.value("value"), pending=False),
        *impossible_outage(matter.supposing(_values(matter, earlier.decided))),
    ]
    for problem in refusals(checks):
        message = f"A refusal would reinstate {earlier.case}, which no longer fits. {problem.message}"
        yield refuse(message, problem.paragraph, "outcome")


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    earlier, has_superseded = _modified(matter), matter.history.is_granted
    if answers["outcome"] == Outcome.REFUSED:
        if earlier and has_superseded and earlier.decided["outcome"] != Outcome.REFUSED:
            yield from _reinstatement_checks(matter, earlier)
        return
    if earlier and not has_superseded and earlier not in _directions(matter):
        yield refuse(f"{earlier.case} no longer stands, so it cannot be modified.", "SC4.25", "outcome")
    yield from _claim_checks(matter, amount(answers, "value"), pending=False)
    yield from impossible_outage(matter.supposing(_values(matter, answers)), "value")


_DECISION = Decision(
    "SC4.23",
    DirectionForm,
    values=_values,
    checks=_direction_checks,
    consulting=Consulting("SC4.24", least_days=14),
)

EXCEPTIONAL_EVENT = Procedure(
    key="exceptional-event",
    code="EE",
    name="Exceptional Event",
    noun="request",
    regime=licence.REGIME,
    group=licence.AVAILABILITY,
    paragraph="SC4.21-26",
    purpose="Restore the floor for a year in which Force Majeure took availability below the minimum.",
    form=RequestForm,
    headline=lambda matter: f"{MWH.show(amount(matter.answers, 'value'))} requested",
    periods=licence.relevant_years,
    bars=licence.once_begun,
    guidance=_guidance,
    checks=lambda matter: _claim_checks(matter, amount(matter.answers, "value"), pending=True),
    guards=(
        "Refused if there is no floor, or Actual Availability is not below the Minimum Availability Target (SC1.5).",
        "Flagged if Assessed Revenue is not below the Notional Floor Level (SC4.21(a)).",
        "Flagged if the minimum is missed even without the outage (SC4.21(c)).",
        "Refused if the value is more than the chosen outages lost, or another case claims for one of them.",
    ),
    result="An Availability Reduction Value, which is added back to the year’s Actual Availability.",
    questions=Questions("SC4.22"),
    decision=_DECISION,
)

MODIFICATION = replace(
    EXCEPTIONAL_EVENT,
    key="exceptional-event-modification",
    code="EEM",
    name="Modification of an Exceptional Event direction",
    paragraph="SC4.25",
    purpose="Have a direction modified after a material change to the information that it rested on.",
    form=ModificationForm,
    bars=_modification_bars,
    checks=_modification_checks,
    guards=(
        "Refused unless there is a direction for the year that no other open case asks to modify.",
        "Flagged if the change was notified more than three months after the year’s end (SC4.25(b)).",
        *EXCEPTIONAL_EVENT.guards,
    ),
    result="An Availability Reduction Value that supersedes the earlier one. A refusal leaves that standing.",
    decision=replace(_DECISION, paragraph="SC4.23, 4.25", supersedes=_modified),
)
