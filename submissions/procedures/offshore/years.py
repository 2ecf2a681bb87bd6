"""Which charging years a network has, how each is to be set, and by when."""

from collections.abc import Iterator
from datetime import date

from calculations.engine.terms import Reference
from calculations.regimes.offshore import inputs as i
from calculations.regimes.offshore.periods import ChargingYear, Setting
from calculations.regimes.user_commitment.periods import FinancialYear, year_of
from common.dates import DAY, add_months
from common.formats import count, long_date
from parties.roles import Side
from submissions.checks import Window
from submissions.matter import Matter
from submissions.procedures.declaration import Duty

# How long before its due date the owner is first asked for a year's information.
ASKED_MONTHS_AHEAD = 3


def charging_years(matter: Matter) -> list[FinancialYear]:
    first = i.first_year(matter.evaluation)[0].number
    return [FinancialYear(number) for number in range(first, max(first, year_of(matter.today) + 1) + 1)]


def year_in(matter: Matter) -> ChargingYear:
    return ChargingYear(int(matter.period_key))


def setting_of(matter: Matter) -> Setting:
    """A case keeps the kind that it was filed as, whatever has since happened to earlier years."""
    if matter.existing:
        return Setting(matter.history.filing.data["setting"])
    return i.setting_due(matter.evaluation, year_in(matter)) or Setting.REVIEW


def is_first(matter: Matter) -> bool:
    return year_in(matter) == i.first_year(matter.evaluation)[0]


def _due(matter: Matter, notice: Reference) -> tuple[date | None, str]:
    if is_first(matter) or matter.granted_already():
        return None, ""
    start, months = year_in(matter).start, int(matter.evaluation.value(notice))
    basis = f"{count(months, 'month')} before the charging year starts on {long_date(start)} (reading O7)."
    return add_months(start, -months) - DAY, basis


def window(matter: Matter) -> Window | None:
    due, basis = _due(matter, i.information_months)
    return Window("14.15.59", closes=due, takes_late=True, basis=basis) if due else None


def owners_duties(matter: Matter) -> Iterator[Duty]:
    covered = {each.case.period for each in matter.others() if each.is_live}
    for year in charging_years(matter):
        about = matter.but(period_key=year.key)
        due, basis = _due(about, i.information_months)
        if year.key in covered or (due and matter.today < add_months(due, -ASKED_MONTHS_AHEAD)):
            continue
        setting = i.setting_due(matter.evaluation, year_in(about))
        note = "" if setting else f"The tariffs for {year_in(about).plus(-1).label} must be set first."
        title = f"Give the information for the {year.label} tariffs"
        yield Duty(year.key, Side.FILER, title, "14.15.59", due, note, period=year.key, basis=basis)


def companys_duty(matter: Matter) -> Iterator[Duty]:
    if matter.history.is_open:
        year = year_in(matter)
        due, basis = _due(matter, i.tariff_months)
        yield Duty("set", Side.DECIDER, f"Set the tariffs for {year.label}", "14.15.63", due, basis=basis)
