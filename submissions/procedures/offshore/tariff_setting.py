"""Setting an offshore network's local tariffs for a charging year (14.15.59-63 and 14.15.83-88)."""

from collections.abc import Iterator
from functools import partial

from calculations.engine.regime import Finding
from calculations.engine.terms import Reference, split_key
from calculations.profiles.offshore_tables import by_year, revenue_table, substation_table
from calculations.regimes.offshore import inputs as i
from calculations.regimes.offshore.periods import Setting, TariffYear
from calculations.regimes.offshore.regime import OFFSHORE
from calculations.regimes.offshore.review import review
from calculations.regimes.offshore.tariffs import local_charge
from calculations.regimes.user_commitment.periods import Named
from calculations.tables import Cell, Table
from common.formats import listing, with_article
from common.forms import Answers, row
from common.wording import Family
from submissions.checks import Check, Fact, Verdict, flag, refuse
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Decision, Procedure, Questions
from submissions.procedures.offshore import years
from submissions.procedures.offshore.company_form import TariffForm, decided_values
from submissions.procedures.offshore.owner_form import FROM_REVENUES, InformationForm, owners_values
from submissions.procedures.offshore.years import setting_of, year_in


def _replaced(matter: Matter) -> History | None:
    """The version that this one would take the place of, or has."""
    if not matter.history.is_granted:
        return matter.granted_already()
    reference = matter.case.reference
    superseded = (each for each in matter.others(period=matter.period_key) if each.outcome == Outcome.SUPERSEDED)
    return next((each for each in superseded if each.ending and each.ending.data["by"] == reference), None)


def _later(matter: Matter) -> list[str]:
    granted = (each.case for each in matter.others() if each.is_granted)
    return sorted(case.period_label for case in granted if case.period > matter.period_key)


def _bars(matter: Matter) -> Iterator[Check]:
    year = year_in(matter)
    if i.setting_due(matter.evaluation, year) is None:
        yield refuse(f"The tariffs for {year.plus(-1).label} must be set first.", "14.15.63")
    for other in matter.others(period=matter.period_key):
        if other.is_open:
            yield refuse(f"{other.case} is still open for this year.", "14.15.59")


def _as_filed(matter: Matter) -> Values:
    """The owner's figures in place of all that the ledger holds for the year, until The Company has set them."""
    is_complete = setting_of(matter) is Setting.INDEXED or set(FROM_REVENUES) <= matter.answers.keys()
    if not is_complete or (matter.existing and matter.history.is_granted):
        return {}
    held = (split_key(key) for key in matter.evaluation.inputs)
    cleared = {
        Reference(OFFSHORE.terms[symbol], Named(period, period)): ""
        for symbol, period in held
        if period.startswith(year_in(matter).key)
    }
    return cleared | owners_values(matter, matter.answers)


def _judged(matter: Matter, *, asks: set[str]) -> Iterator[Check]:
    """What is wrong with this year, or would be with a later one."""

    def judge(finding: Finding) -> Check:
        field = finding.symbol if finding.symbol in asks and finding.period == key else ""
        return (
            refuse(finding.message, finding.paragraph, field)
            if finding.impossible
            else flag(finding.message, finding.paragraph)
        )

    key = year_in(matter).key
    return (judge(finding) for finding in review(matter.evaluation) if finding.period >= key)


def _checks(matter: Matter) -> Iterator[Check]:
    yield from _judged(matter.supposing(_as_filed(matter)), asks=set(matter.answers))
    if replaced := matter.granted_already():
        later = f" Later years may move too: {listing(labels)}." if (labels := _later(matter)) else ""
        yield flag(f"If it is accepted, it replaces {replaced.case}.{later}", "14.15.63")


def _this_year(matter: Matter) -> TariffYear | None:
    return next((t for t in i.years_set(matter.evaluation) if t.number == year_in(matter).number), None)


def _guidance(matter: Matter) -> Iterator[Fact]:
    t = _this_year(matter)
    if t and t.is_indexed:
        yield Fact.of(matter.evaluation, i.indexed_share(t.review), f"Indexed share of revenue in {t.review.label}")
        yield Fact("Next review", t.last_averaged.plus(1).label, "14.15.63")


def _set_tables(matter: Matter, _: Answers | None = None) -> Iterator[Table]:
    cell, t = partial(Cell.of, matter.evaluation), _this_year(matter)
    yield from by_year(i.years_set(matter.evaluation), cell)
    if t and not t.is_indexed:
        yield from (revenue_table(t, cell), substation_table(t, cell))


def _tables(matter: Matter) -> Iterator[Table]:
    if matter.existing and matter.history.is_granted:
        yield from _set_tables(matter)
        return
    cell, t = partial(Cell.of, matter.evaluation), _this_year(matter)
    if t and not t.is_indexed and _as_filed(matter):
        yield from (revenue_table(t, cell), substation_table(t, cell, with_discount=False))
    yield from by_year([each for each in i.years_set(matter.evaluation) if each.number < year_in(matter).number], cell)


def _decision_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    year, history = year_in(matter), matter.history
    if answers["outcome"] == Outcome.REFUSED:
        if history.is_granted and not _replaced(matter) and (later := _later(matter)):
            message = f"The tariffs for {listing(later)} rest on this year’s. Correct its values instead."
            yield refuse(message, "14.15.63", "outcome")
        return
    due, filed = i.setting_due(matter.evaluation, year), setting_of(matter)
    if due is None:
        yield refuse(f"The tariffs for {year.plus(-1).label} must be set first.", "14.15.63")
        return
    if due is not filed and not history.is_granted:
        changed = f"It was filed as {with_article(filed)}, but {year.label} is now {with_article(due)}."
        yield refuse(f"{changed} Refuse it, and the owner will be asked again.", "14.15.63", "outcome")
        return
    after = matter.supposing(decided_values(matter, answers))
    found = list(_judged(after, asks=set(answers)))
    yield from found
    if all(check.verdict is not Verdict.REFUSED for check in found):
        for t in i.years_set(after.evaluation):
            # Raises if a year lacks a figure, and says which.
            after.evaluation.value(local_charge(t))
        if filed is not Setting.INDEXED:
            security = after.evaluation.figure(i.security_factor(year)).shown
            yield Check(Verdict.MET, f"The Local Security Factor, {security}, is no more than 1.8.", "CMP234 3.3")


def _consequences(matter: Matter, answers: Answers) -> Iterator[Fact]:
    if t := _this_year(matter.supposing(decided_values(matter, answers))):
        yield Fact("Next review", max(t.last_averaged, t, key=lambda year: year.number).plus(1).label, "14.15.63")


TARIFF_SETTING = Procedure(
    key="offshore-tariff-setting",
    code="OTS",
    name="Offshore tariff setting",
    noun="submission",
    regime=OFFSHORE.key,
    family=Family.CUSC,
    group="Local tariffs",
    paragraph="14.15.59",
    purpose="Give the revenues, or the indexation, from which a charging year’s local tariffs are set.",
    form=InformationForm,
    headline=lambda matter: f"{year_in(matter).label}: {setting_of(matter)}",
    periods=years.charging_years,
    lists_future_periods=True,
    bars=_bars,
    window=years.window,
    guidance=_guidance,
    tables=_tables,
    supposes=_as_filed,
    checks=_checks,
    guards=(
        "Years are set in order, and each has one open case at a time. A late one is marked (reading O7).",
        "A review gives every remaining year of the price control, and a new connection its first alone (reading O4).",
        "One-Off Charges cannot exceed the cost. They are removed, and overheads spread by cost (reading O5).",
        "The Local Security Factor is at most 1.8 (CMP234 3.3).",
        "Flagged: generation above a rating, or a year’s indexation below −5% or above 15%.",
    ),
    result="The expansion factor, both local tariffs and SLTR, beside what plain RPI would have charged. "
    "A new version of a year replaces the old one and flows through to the next review.",
    states=lambda matter: (
        [row("Kind of year", setting_of(matter).capitalize(), "setting")],
        {"setting": setting_of(matter).value},
    ),
    questions=Questions("14.15.59"),
    decision=Decision(
        "14.15.63",
        TariffForm,
        title="Offshore local tariffs",
        values=decided_values,
        checks=_decision_checks,
        supersedes=_replaced,
        consequences=_consequences,
        tables=_set_tables,
    ),
    duties=years.owners_duties,
    follow_ups=years.companys_duty,
)
