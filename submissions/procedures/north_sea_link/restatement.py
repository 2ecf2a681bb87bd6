"""What new values would do to the levels, and to what has already been directed."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference
from calculations.engine.units import Value
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.levels import ORAC, ORAF
from calculations.regimes.cap_and_floor.partial_periods import WPA_excess, WPA_shortfall
from calculations.regimes.cap_and_floor.payments import ICF_payable
from calculations.regimes.cap_and_floor.periods import RelevantYear
from common.formats import money
from submissions.checks import Check, Fact, flag
from submissions.matter import Matter, Values
from submissions.procedures.north_sea_link import licence


def levels_make_sense(matter: Matter, values: Values) -> Iterator[Check]:
    """No paragraph forbids such values, but they are far more likely to be a slip of sign or of zeros."""
    value = matter.supposing(values).evaluation.value
    for year in licence.relevant_years(matter):
        cap, floor = _real_levels(value, year)
        if not 0 < floor <= cap:
            levels = f"the cap for {year.label} would be {money(cap)} and the floor {money(floor)}"
            yield flag(f"Before indexation, {levels}. Check the signs and the sizes.", "SC2.4")
            return


def new_levels(matter: Matter, values: Values, year: RelevantYear) -> Iterator[Fact]:
    """These can be given for a year that has no return or index yet."""
    before = _real_levels(matter.evaluation.value, year)
    after = _real_levels(matter.supposing(values).evaluation.value, year)
    for name, was, now in zip(("Cap", "Floor"), before, after, strict=True):
        note = "In 2015/16 prices, before indexation and availability."
        yield Fact(f"{name} for {year.label}", f"{money(was)} becomes {money(now)}", "SC2.4", note)


def _real_levels(value: Callable[[Reference], Value], t: RelevantYear) -> tuple[Value, Value]:
    return sum(map(value, (i.PCL, i.PCAC, ORAC(t), i.DCC(t)))), sum(map(value, (i.PFL, i.PCAF, ORAF(t), i.DCF(t))))


def restatements(matter: Matter, values: Values) -> Iterator[Fact]:
    """What new levels do to adjustments and assessments that have already been directed."""
    before, after = matter.evaluation, matter.supposing(values).evaluation
    assessed = {each.case.period: each for each in matter.others("period-assessment") if each.is_granted}
    for year in licence.relevant_years(matter):
        if year.closes_period and (assessment := assessed.get(year.period.key)):
            was, now = _both(before, after, ICF_payable(year))
            if was != now:
                label = f"Assessment of {year.period.label} ({assessment.case})"
                yield Fact(label, f"{was} becomes {now}", "SC10.4", "The assessment will need to be corrected.")
        if adjustment := after.value(i.WPA(year)):
            series = WPA_shortfall if adjustment > 0 else WPA_excess
            was, now = _both(before, after, series(year))
            limit = after.figure(series(year)).value
            if was != now and limit is not None:
                over = abs(Fraction(adjustment)) - limit
                verdict = f"now exceeds it by {money(over)}" if over > 0 else "is still within it"
                yield Fact(
                    f"Within Period Adjustment of {money(adjustment)} for {year.label}",
                    f"Its limit of {was} becomes {now}",
                    "SC6.8(b), SC3.4",
                    f"The adjustment {verdict}. It stands, and the end of period assessment settles the difference.",
                )


def _both(before: Evaluation, after: Evaluation, reference: Reference) -> tuple[str, str]:
    return before.figure(reference).shown, after.figure(reference).shown
