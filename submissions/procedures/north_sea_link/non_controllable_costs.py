"""The determination of a year's Non-Controllable Operational Costs Adjustment (SC7.7-12)."""

from collections.abc import Iterator

from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.payments import BNCOC, DNCOC
from calculations.regimes.cap_and_floor.periods import RelevantYear
from common import fields
from common.dates import DAY, Months
from common.formats import money, plain
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, must, refuse
from submissions.clocks.rules import ClockRule, OnRequest
from submissions.forms import CaseForm, amount
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Decision, Duty, Procedure, Questions
from submissions.procedures.north_sea_link import licence

_ITEMS = ("lease_fees", "rates", "licence_fees")
_CLOCK = ClockRule(
    "decision",
    "Determine NCOC",
    Months(6),
    "SC7.8, 7.12",
    ("C9",),
    starts_on=None,
    on_request=OnRequest.PAUSE,
)


class CostsForm(CaseForm):
    lease_fees = fields.Money(label="Crown Estate Lease Fees", help_text="SC7.15(a).")
    rates = fields.Money(label="GB Network And Property Rates", help_text="SC7.15(b).")
    licence_fees = fields.Money(label="GB Licence Fees", help_text="SC7.15(c).")
    evidence = fields.Text(
        label="Evidence that the costs were economic and efficient",
        help_text="Needed if they exceed the baseline. Say how you sought to minimise them. SC7.10-11.",
        required=False,
        rows=6,
    )
    note = fields.Text(label="Note to the licensee", required=False, rows=3)

    sections = {"lease_fees": Section("Outturn costs", "They must add up to the outturn in the annual return.")}

    def adapt(self) -> None:
        self.drop(*(("note",) if self.matter.started_by == Side.FILER else (*_ITEMS, "evidence")))


def _checks(matter: Matter) -> Iterator[Check]:
    t, evaluation = matter.period, matter.evaluation
    yield from licence.only_one_at_a_time(matter, "SC7.8")
    if not evaluation.has(i.ONCOC(t)):
        yield refuse(f"No annual return has reported outturn costs for {t.label}.", "SC7.12")
    elif matter.started_by == Side.FILER:
        outturn, total = evaluation.value(i.ONCOC(t)), sum(amount(matter.answers, item) for item in _ITEMS)
        yield must(
            total == outturn,
            "SC7.15",
            met=f"The three items add up to the outturn in the return, {money(outturn)}.",
            otherwise=f"The three items add up to {money(total)}, but the return reports {money(outturn)}.",
            field=_ITEMS[0],
        )
        baseline = evaluation.figure(BNCOC(t))
        if baseline.value is None:
            yield flag(f"The outturn cannot yet be compared with the baseline. {baseline.missing}", "SC7.11")
        elif outturn > baseline.value:
            exceeds = f"The outturn exceeds the baseline of {baseline.shown}"
            yield must(
                matter.answers["evidence"],
                "SC7.11",
                met=f"{exceeds}, and evidence is given.",
                otherwise=f"{exceeds}, so evidence is needed.",
                field="evidence",
            )


class DirectionForm(CaseForm):
    outcome = fields.Choice(
        label="Were the outturn costs economically and efficiently incurred?",
        choices=[
            (Outcome.ACCEPTED.value, "Yes, so NCOC equals the difference from the baseline (SC7.8(a))"),
            (Outcome.VARIED.value, "No, so NCOC is the value below (SC7.8(b))"),
        ],
    )
    value = fields.Money(label="NCOC", help_text="Only if they were not. It may be negative. SC7.9.", required=False)
    reasons = fields.Text(label="Reasons", rows=8)

    def clean(self) -> None:
        if self.has_error("value"):
            return
        # Zero is a value: it passes nothing through.
        outcome, is_given = self.cleaned_data.get("outcome"), self.cleaned_data.get("value") is not None
        if outcome == Outcome.VARIED and not is_given:
            self.add_error("value", "Specify the value of NCOC.")
        elif outcome == Outcome.ACCEPTED and is_given:
            self.add_error("value", "Clear this value, or find that the costs were not efficiently incurred.")


def _values(matter: Matter, answers: Answers) -> Values:
    t = matter.period
    return {i.determined_NCOC(t): answers["value"] or plain(matter.evaluation.value(DNCOC(t)))}


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    yield must(
        matter.evaluation.has(i.BNCOA),
        "SC7.14",
        met="The baseline allowance has been determined.",
        otherwise="The baseline allowance (BNCOA) must first be determined, at the Post Construction Review.",
    )
    difference = money(matter.evaluation.value(DNCOC(matter.period)))
    if answers["value"] and money(amount(answers, "value")) == difference:
        yield refuse(f"If the costs were not efficient, NCOC cannot equal DNCOC, {difference}.", "SC7.8(b)", "value")


def _duties(matter: Matter) -> Iterator[Duty]:
    """The six months run whether or not anyone has opened a case."""
    for year in licence.relevant_years(matter):
        cases = licence.live_cases(matter, period=year.key)
        if matter.evaluation.has(i.ONCOC(year)) and not cases:
            title = f"Determine non-controllable costs for {year.label}"
            yield Duty(year.key, Side.DECIDER, title, "SC7.8", _CLOCK.duration.after(year.end), period=year.key)
        for case in cases:
            yield from _overtaken(matter, year, case)


def _overtaken(matter: Matter, year: RelevantYear, case: History) -> Iterator[Duty]:
    """NCOC was found to equal DNCOC, which a corrected return, index or baseline can move."""
    if case.outcome != Outcome.ACCEPTED:
        return
    was, now = (matter.evaluation.figure(series(year)).shown for series in (i.determined_NCOC, DNCOC))
    if was != now:
        title = f"Correct the determination of non-controllable costs for {year.label}"
        note = f"It found that NCOC equals DNCOC, then {was}. The figures now give {now}."
        yield Duty(f"{year.key}-moved", Side.DECIDER, title, "SC7.8(a)", note=note, reference=case.case.reference)


NON_CONTROLLABLE_COSTS = Procedure(
    key="non-controllable-costs",
    code="NCC",
    name="Non-controllable costs",
    noun="determination",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="SC7.7-12",
    purpose="Determine how much of the difference between outturn and baseline costs is passed through.",
    form=CostsForm,
    headline=lambda matter: (
        "Opened by the Authority"
        if matter.started_by == Side.DECIDER
        else f"Outturn of {money(sum(amount(matter.answers, item) for item in _ITEMS))}"
    ),
    started_by=(Side.FILER, Side.DECIDER),
    periods=licence.relevant_years,
    bars=licence.once_begun,
    window=lambda matter: Window("SC7.8", matter.period.end + DAY),
    guidance=lambda matter: [Fact.of(matter.evaluation, series(matter.period)) for series in (i.ONCOC, BNCOC, DNCOC)],
    checks=_checks,
    guards=(
        "Refused until a return reports the year’s outturn, and if the three items do not add up to it (SC7.15).",
        "Refused without evidence if the outturn exceeds the baseline (SC7.11).",
        "One for each year. No direction until BNCOA has been determined (SC7.14).",
        "If DNCOC moves after the costs were found efficient, the Authority has a duty to correct it (SC7.8(a)).",
    ),
    result="NCOC for the year, which then stops being provisional.",
    clocks=(_CLOCK,),
    questions=Questions("SC7.12"),
    decision=Decision("SC7.8-9", DirectionForm, values=_values, checks=_direction_checks),
    duties=_duties,
)
