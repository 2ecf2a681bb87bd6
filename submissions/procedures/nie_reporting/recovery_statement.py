"""The statement of over- or under-recovery after each Tariff Year, and what follows from it (13.11-13.14)."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial

from calculations.engine.inputs import InputEntry, Source
from calculations.engine.terms import Reference
from calculations.profiles.price_control_reports import recovery_table
from calculations.regimes.price_control import cessation
from calculations.regimes.price_control import recovery as r
from calculations.regimes.price_control.periods import TariffYear
from calculations.tables import Cell, Table
from common import fields
from common.dates import Days
from common.formats import long_date, money
from common.forms import Answers
from parties.roles import Role, Side
from submissions.checks import Check, Fact, flag, must, refuse, should
from submissions.forms import CaseForm, amount, day_of
from submissions.history import History
from submissions.matter import Matter, Values, as_entries
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Decision, Duty, Questions, Revocation
from submissions.procedures.nie_reporting import annex
from submissions.steps.base import Step
from submissions.steps.review import CloseReview

KEY = "recovery-statement"
SIX_WEEKS = Days(42)


def _following(t: TariffYear) -> TariffYear:
    return TariffYear(t.number + 1)


def _due(t: TariffYear) -> date:
    return SIX_WEEKS.after(_following(t).start)


def is_over_one_year_limit(matter: Matter, t: TariffYear) -> bool | None:
    """None if that cannot be told yet."""
    return _is_exceeded(matter, t, r.one_year_exceeded(t)) if r.has_one_year_test(t) else False


def _is_over_three_year_limit(matter: Matter, t: TariffYear) -> bool | None:
    return _is_exceeded(matter, t, r.three_year_exceeded(t)) if r.has_three_year_test(t) else False


def _is_exceeded(matter: Matter, t: TariffYear, test: Reference) -> bool | None:
    if annex.has_ceased(matter, cessation.RECOVERY, _following(t).start):
        return False
    value = matter.evaluation.figure(test).value
    return None if value is None else bool(value)


class StatementForm(annex.VersionedForm):
    revenue = fields.Money(label="Regulated Transmission Revenue in the year", help_text="Without VAT.", minimum=0)
    maximum = fields.Money(
        label="Maximum Regulated Transmission Revenue for the year",
        help_text="The Annex gives none after 30 September 2017 (16.2). Without one, the tests cannot be applied.",
        minimum=1,
        required=False,
    )
    maximum_source = fields.Line(label="What sets that maximum", required=False)
    one_year = fields.YesNo(label="Is the one-year restriction of 13.12 likely to apply?", help_text="13.14(a)(i).")
    three_year = fields.YesNo(
        label="Is the three-year restriction of 13.13 likely to apply?", help_text="13.14(a)(ii)."
    )
    cumulative = fields.Money(
        label="Best estimate of the cumulative over-recovery at the year’s end",
        help_text="Negative for an under-recovery. 13.14(b).",
    )

    def adapt(self) -> None:
        super().adapt()
        if self.matter.period.number <= r.LAST_WITH_A_FORMULA:
            self.drop("maximum", "maximum_source")
        else:
            self.needs("maximum_source", when="maximum", message="Say what sets the maximum that you give.")


def _values(matter: Matter) -> Values:
    t = matter.period
    asked = {"revenue": r.RTR(t), "maximum": r.stated_maximum(t), "cumulative": r.cumulative_recovery(t)}
    return {reference: matter.answers[name] or "" for name, reference in asked.items() if name in matter.answers}


def _agrees(matter: Matter, name: str, paragraph: str, exceeded: bool | None, test: Reference) -> Check:
    if exceeded is None:
        return flag(f"The test cannot be applied yet. {matter.evaluation.figure(test).missing}", paragraph)
    found = f"On these figures {paragraph} {'applies' if exceeded else 'does not apply'}"
    is_same = (matter.answers[name] == "yes") == exceeded
    return should(is_same, paragraph, met=f"{found}, as stated.", otherwise=f"{found}. The statement says otherwise.")


def _bars(matter: Matter) -> Iterator[Check]:
    """A new version must not be a way round the Authority's requirement."""
    if (earlier := annex.replaced(matter)) and earlier.is_granted:
        yield refuse(f"The Authority’s requirement in {earlier.case} rests on the statement that stands.", "13.13")


def _checks(matter: Matter) -> Iterator[Check]:
    t = matter.period
    yield from annex.version_checks(matter)
    yield _agrees(matter, "one_year", "13.12", is_over_one_year_limit(matter, t), r.one_year_exceeded(t))
    yield _agrees(matter, "three_year", "13.13", _is_over_three_year_limit(matter, t), r.three_year_exceeded(t))
    if is_over_one_year_limit(matter, t):
        for case in _unapproved_increases(matter, _following(t)):
            yield flag(
                f"{case} raises charges in {_following(t).label} without the Authority’s being satisfied.", "13.12"
            )


def _unapproved_increases(matter: Matter, t: TariffYear) -> list[str]:
    changes = matter.others(annex.FORECAST, period=t.key)
    standing = (each for each in changes if each.outcome in ("", Outcome.REVIEWED))
    return [each.case.reference for each in standing if annex.raises_charges(each.answers)]


def _guidance(matter: Matter) -> Iterator[Fact]:
    t, evaluation = matter.period, matter.evaluation
    if not evaluation.has(r.RTR(t)):
        yield Fact.of(evaluation, r.MRTR(t))
        return
    yield from (Fact.of(evaluation, each) for each in r.figures_for(t))
    if is_over_one_year_limit(matter, t):
        note = "Unless the Authority is satisfied that revenue is not likely to exceed that year’s maximum."
        yield Fact(f"Charges in {_following(t).label}", "No increase", "13.12", note)
        is_explained = evaluation.has(r.explained_on(t))
        yield Fact.of(evaluation, r.explained_on(t)) if is_explained else Fact("Explanation", "Due", "13.12")
    if evaluation.has(r.adjust_by(t)):
        yield Fact.of(evaluation, r.adjust_by(t))


def _tables(matter: Matter) -> Iterator[Table]:
    stated = r.stated_years(matter.evaluation)
    if years := [t for t in r.three_years_to(matter.period) if t in stated]:
        yield recovery_table(partial(Cell.of, matter.evaluation), years)


class ExplanationForm(CaseForm):
    explanation = fields.Text(label="Why revenue exceeded the maximum", rows=8)


class Explain(Step):
    key = "explain"
    label, done, button = "Explain the over-recovery", "Over-recovery explained", "Send the explanation"
    letter = "Explanation of over-recovery"
    form = ExplanationForm
    side, roles = Side.FILER, (Role.SIGNATORY,)
    # A later determination can lower the maximum after the statement has been dealt with.
    takes_files = is_prominent = after_closing = True

    def obstacle(self, matter: Matter) -> str:
        if matter.history.is_void:
            return "This statement no longer stands."
        if matter.evaluation.has(r.explained_on(matter.period)):
            return "An explanation has been given."
        # The licensee may know what the figures cannot yet show.
        is_likely = is_over_one_year_limit(matter, matter.period) or matter.answers["one_year"] == "yes"
        return "" if is_likely else "Over-recovery is not more than the Permitted One-Year Percentage."

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        source = Source(annex.FILING, f"Explanation in {matter.case}", matter.case.reference, matter.on)
        return as_entries({r.explained_on(matter.period): matter.on.isoformat()}, source)


class RequirementForm(CaseForm):
    adjustment = fields.Text(
        label="The adjustment that is required",
        help_text="So that revenue is not likely to exceed the maximum in the next Tariff Year.",
    )
    by = fields.Date(label="Date by which the adjusted charges must take effect")
    reasons = fields.Text(label="Reasons", help_text="The licensee reads these in the direction.", rows=8)


def _requirement_bars(matter: Matter) -> Iterator[Check]:
    if not _is_over_three_year_limit(matter, matter.period):
        yield refuse("An adjustment can be required only if the three-year limit is shown to be exceeded.", "13.13")


def _requirement_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    year, by = _following(matter.period), day_of(answers, "by")
    yield from _requirement_bars(matter)
    yield must(
        year.start <= by <= year.end,
        "13.13",
        met=f"The adjustment is in the next following year, {year.label}.",
        otherwise=f"The date must be in the next following year, {long_date(year.start)} to {long_date(year.end)}.",
        field="by",
    )
    if by < matter.on and not matter.history.decision:
        yield refuse("The date cannot be before the direction.", "13.13", "by")


def _explanation_due(matter: Matter, t: TariffYear, statement: History) -> Iterator[Duty]:
    evaluation = matter.evaluation
    if is_over_one_year_limit(matter, t) and not evaluation.has(r.explained_on(t)):
        excess, limit = (evaluation.figure(each(t)).shown for each in (r.over_recovery, r.one_year_limit))
        title, note = f"Explain the over-recovery in {t.label}", f"It is {excess}, and the limit is {limit}."
        yield Duty(f"{t.key}-explanation", Side.FILER, title, "13.12", note=note, reference=statement.case.reference)


def _duties(matter: Matter) -> Iterator[Duty]:
    for t in annex.tariff_years(matter):
        if statement := annex.current(matter, t):
            yield from _explanation_due(matter, t, statement)
        elif t.end < matter.today and annex.is_owed(matter, cessation.RECOVERY, _due(t)):
            title, basis = f"Send the recovery statement for {t.label}", "Six weeks from 1 October."
            yield Duty(t.key, Side.FILER, title, "13.14", _due(t), period=t.key, basis=basis)


RECOVERY_STATEMENT = annex.procedure(
    key=KEY,
    code="REC",
    name="Recovery statement",
    noun="statement",
    group=annex.CHARGES,
    paragraph="13.11-13.14",
    purpose="State a Tariff Year’s revenue, the cumulative over- or under-recovery, and whether a restriction applies.",
    form=StatementForm,
    headline=lambda matter: f"Revenue of {money(amount(matter.answers, 'revenue'))}",
    periods=annex.tariff_years,
    bars=_bars,
    window=lambda matter: annex.yearly_window(matter, "13.14", _due(matter.period), "Six weeks from 1 October."),
    guidance=_guidance,
    tables=_tables,
    checks=_checks,
    guards=(
        "Raised as a duty when a Tariff Year ends. Marked late after six weeks. Another is a new version.",
        "Flagged if its view of 13.12 or 13.13 is not what the figures give, or if they cannot be worked out.",
        "An adjustment can be required only if the three-year limit is exceeded, and only in the next Tariff Year.",
    ),
    result="Over the one-year limit, an explanation is due and charges cannot rise in the next year unless the "
    "Authority is satisfied. Over the three-year limit, the Authority may require an adjustment.",
    values=_values,
    supersedes=annex.replaced,
    is_letter=True,
    questions=Questions("13.2"),
    steps=(Explain("13.12"), CloseReview()),
    decision=Decision(
        "13.13",
        RequirementForm,
        title="Requirement to adjust Transmission Charges",
        values=lambda matter, answers: {r.adjust_by(matter.period): answers["by"]},
        checks=_requirement_checks,
        bars=_requirement_bars,
        revocation=Revocation("13.13", label="Draft a withdrawal of the requirement"),
    ),
    duties=_duties,
    follow_ups=annex.review,
)
