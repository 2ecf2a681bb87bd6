"""A director's statement after a year below the Minimum Availability Target (SC4.20)."""

from collections.abc import Iterator

from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.availability import MAT, AA_floor, MPA_floor
from calculations.regimes.cap_and_floor.periods import RelevantYear
from common import fields
from common.dates import DAY
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, must
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.procedures.declaration import Duty, Procedure
from submissions.procedures.north_sea_link import licence, outage_log


class StatementForm(CaseForm):
    causes = fields.Text(label="Causes of the outages")
    impacts = fields.Text(label="Impacts on users")
    steps = fields.Text(
        label="How the steps you took discharged your obligations",
        help_text="To make capacity available, and to minimise each outage’s effect and duration. SC4.3.",
        rows=6,
    )
    director = fields.Line(label="Name of the director who makes this statement")
    authorised = fields.Tick(label="They are an authorised director of the licensee, and have approved it")


def _missed_minimum(matter: Matter, year: RelevantYear) -> bool | None:
    """None if nobody can tell yet. The return is due as late as the statement, so the log is read too.

    An Availability Reduction Value is left out: it presupposes that the minimum was missed (reading P2).
    """
    value = matter.evaluation.value
    floor_start = licence.recorded_date(matter, i.floor_start_date)
    if floor_start is None or not value(MAT(year)):
        return False
    if licence.current_return(matter, year):
        return value(AA_floor(year)) - value(i.ARV(year)) < value(MAT(year))
    counted = outage_log.logged_mwh(matter, year, floor_start) - value(i.allowed_outage_mwh(year))
    return True if value(MPA_floor(year)) - counted < value(MAT(year)) else None


def _checks(matter: Matter) -> Iterator[Check]:
    missed = _missed_minimum(matter, matter.period)
    if missed is None:
        yield flag("There is no annual return yet to show that the year missed the minimum.", "SC4.20")
    else:
        yield must(
            missed,
            "SC4.20",
            met="Actual Availability is below the Minimum Availability Target.",
            otherwise="Actual Availability is not below the Minimum Availability Target, so no statement is due.",
        )


def _duties(matter: Matter) -> Iterator[Duty]:
    stated = {each.case.period for each in matter.others() if not each.is_void}
    for year in licence.relevant_years(matter):
        if year.end < matter.today and year.key not in stated and _missed_minimum(matter, year):
            title = f"Provide a director’s statement on availability in {year.label}"
            note = "The year is below the Minimum Availability Target."
            yield Duty(year.key, Side.FILER, title, "SC4.20", licence.three_months_after(year), note, period=year.key)


AVAILABILITY_STATEMENT = Procedure(
    key="availability-statement",
    code="AVS",
    name="Director’s statement on availability",
    noun="statement",
    regime=licence.REGIME,
    group=licence.AVAILABILITY,
    paragraph="SC4.20",
    purpose="Explain a year in which Actual Availability was below the Minimum Availability Target.",
    form=StatementForm,
    headline=lambda matter: f"From {matter.answers['director']}",
    periods=licence.relevant_years,
    bars=licence.once_begun,
    window=lambda matter: Window("SC4.20", matter.period.end + DAY, licence.three_months_after(matter.period), True),
    guidance=lambda matter: [Fact.of(matter.evaluation, series(matter.period)) for series in (AA_floor, MAT)],
    checks=_checks,
    guards=(
        "Raised as a duty when the return, or the outage log alone, puts an ended year below the minimum.",
        "Refused if the year met the minimum, or without an authorised director’s approval.",
        "Marked late after three months from the year’s end.",
    ),
    result="The statement is kept as a letter.",
    ends_on_filing=lambda matter: True,
    is_letter=True,
    duties=_duties,
)
