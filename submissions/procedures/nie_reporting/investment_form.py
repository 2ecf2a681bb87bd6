"""The particulars of an investment report."""

from collections.abc import Iterable

from calculations.regimes.price_control.appendices import CATEGORIES, ITEMS, PROJECTS, Item
from calculations.regimes.price_control.periods import REPORTING_YEARS
from common import fields
from common.formats import listing
from common.forms import Answers, Section
from submissions.procedures.nie_reporting import annex

TABLES = {"projects": PROJECTS, "categories": CATEGORIES}


def _lines(label: str, noun: str, items: Iterable[Item], hint: str) -> fields.Table:
    return fields.Table(
        label=label,
        help_text=hint,
        entry="Entry",
        columns={
            "item": fields.Choice(label=noun, choices=[(item.key, item.label) for item in items]),
            "outturn": fields.Money(label="Outturn in the year"),
            "outturn_volume": fields.Line(label="Outturn volume", required=False),
            "planned": fields.Money(label="Planned, 2010 prices", blank_is_zero=True),
            "planned_volume": fields.Line(label="Planned volume", required=False),
            "prefunded": fields.Money(label="Pre-funded, 2010 prices", minimum=0, blank_is_zero=True),
            "prefunded_volume": fields.Line(label="Pre-funded volume", required=False),
        },
    )


class ReportForm(annex.VersionedForm):
    projects = _lines(
        "Appendix 1 projects",
        "Project",
        PROJECTS,
        "Outturn is in the year’s own prices: enter 0 for none. Planned is for the rest of RP5. Pre-funded is what "
        "deferral, reduction or cancellation leaves to be done after RP5. Give volumes with their units.",
    )
    categories = _lines("Appendix 2 categories", "Category", CATEGORIES, "As above. Income is negative.")
    reconciliation = fields.Text(
        label="Why outturn, plans and pre-funded costs differ from the Appendices",
        help_text="Include any investment that is in neither. 13.28, 13.31.",
        rows=6,
    )
    rp6 = fields.Table(
        label="Investment expected in RP6",
        help_text="1 October 2017 to 30 September 2022. 13.25.",
        entry="Project",
        columns={
            "name": fields.Line(label="Name"),
            "volume": fields.Line(label="Volume", required=False),
            "amount": fields.Money(label="Investment, 2010 prices", minimum=0),
        },
    )

    sections = {"projects": Section("RP5", "13.27, 13.30."), "rp6": Section("RP6")}

    def adapt(self) -> None:
        super().adapt()
        if self.matter.period == REPORTING_YEARS[-1]:
            half = "Only 1 April to 30 September 2017, when RP5 ended, so nothing is still planned. 13.27, 13.30."
            self.sections = {**self.sections, "projects": Section("RP5", half)}

    def suggested(self) -> Answers:
        blank = {name: [{"item": item.key} for item in items] for name, items in TABLES.items()}
        return super().suggested() or self.normalise(blank)

    def clean(self) -> None:
        annex.refuse_repeats(self, "rp6", "name")
        for name, items in TABLES.items():
            lines = self.cleaned_data.get(name) or ()
            annex.refuse_repeats(self, name, "item")
            given = {line["item"] for line in lines}
            if lines and (absent := [item.label for item in items if item.key not in given]):
                self.add_error(name, f"Add an entry for {listing(absent)}. Enter 0 if nothing was spent.")
            for line in lines:
                item = ITEMS[line["item"]]
                if line["prefunded"] and not item.can_be_prefunded:
                    self.add_error(name, f"{item.label} cannot be in pre-funded costs (Appendix 1, footnotes 6 and 7).")
                if line["planned"] and self.matter.period == REPORTING_YEARS[-1]:
                    self.add_error(name, f"{item.label}: nothing can still be planned for RP5, which has ended.")
