"""How an offshore network is set up and shown."""

from dataclasses import replace
from datetime import date
from typing import Any

from calculations.chart import Column, level_chart
from calculations.engine.terms import Reference
from calculations.figures import Figures
from calculations.ledger import Position
from calculations.licence_forms import ValuesForm, field_for
from calculations.profiles.offshore_tables import by_year, revenue_table, substation_table
from calculations.profiles.profile import Profile
from calculations.regimes.offshore import inputs as i
from calculations.regimes.offshore.regime import OFFSHORE
from calculations.regimes.offshore.tariffs import local_charge, plain_charge
from calculations.tables import Cell
from common.forms import Section
from common.wording import Family

_BEFORE_THE_YEAR = "How long before each charging year starts."


class NetworkValuesForm(ValuesForm):
    connection_date = field_for(i.connection_date, "The charging year that it falls in is the first.")
    kept_from = field_for(
        i.kept_from,
        "Only if earlier years were set elsewhere. Give the first day of a year that was a review.",
        required=False,
    )
    L = field_for(i.L, "The total length.")
    CircRat = field_for(i.CircRat)
    transformer_rating = field_for(i.transformer_rating)
    switchgear_rating = field_for(i.switchgear_rating)
    information_months = field_for(i.information_months, help_text=_BEFORE_THE_YEAR, places=0, maximum=11)
    tariff_months = field_for(i.tariff_months, help_text=_BEFORE_THE_YEAR, places=0, maximum=11)
    base_discount = field_for(i.base_discount, places=6)

    sections = {
        "connection_date": Section("The connection"),
        "L": Section("The circuit and the offshore substation", "A correction of these changes every year’s tariffs."),
        "information_months": Section("Timetable", "The CUSC sets no dates for this (reading O7)."),
        "base_discount": Section("Stated in the CUSC", "Change this only if the CUSC says otherwise.", folded=True),
    }


def _overview(position: Position, figures: Figures, today: date) -> dict[str, Any]:
    def cell(reference: Reference) -> Cell:
        return Cell.stated(figures.get(reference.key))

    years = [t for t in i.years_set(position.evaluation) if local_charge(t).key in figures]
    reviews = [t for t in reversed(years) if not t.is_indexed]
    workings = [
        replace(table, folded=t is not reviews[0])
        for t in reviews
        for table in (revenue_table(t, cell), substation_table(t, cell))
    ]
    columns = [Column(t.label, figures[local_charge(t).key], figures[plain_charge(t).key], None) for t in years]
    return {
        "chart": level_chart(columns, axis="By charging year", names=("Local charge", "Under plain RPI")),
        "tables": [*by_year(years, cell), *workings],
        "empty": f"No tariffs have been set. The first year is {i.first_year(position.evaluation)[0].label}.",
    }


PROFILE = Profile(
    regime=OFFSHORE,
    family=Family.CUSC,
    noun="offshore network",
    text="CUSC Section 14",
    values_form=NetworkValuesForm,
    is_named_by_preset=False,
    fixed_once_used=("connection_date", "kept_from"),
    overview=_overview,
)
