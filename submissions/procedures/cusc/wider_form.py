"""The particulars of an Annual Wider Cancellation Charge Statement."""

import re
from collections import Counter

from common import fields
from common.forms import Section
from submissions.forms import CaseForm

FORECASTS = ("forecast_1", "forecast_2", "forecast_3")
SHARES = ("direct_before", "direct_after", "distributed_before", "distributed_after")
HIGHEST_ZONE = 99


def _per_cent(label: str, hint: str = "") -> fields.Quantity:
    return fields.Quantity(label=label, help_text=hint, suffix="%", places=4, maximum=100)


def _per_mw(label: str) -> fields.Quantity:
    return fields.Quantity(label=f"{label}, £/MW", places=6, required=False)


def zones_in(text: str) -> list[int]:
    return sorted({int(number) for number in re.findall("[0-9]+", text)})


class StatementForm(CaseForm):
    zones = fields.Table(
        label="Zonal Unit Amounts, and forecasts for the next three years",
        help_text="Leave an amount blank to derive it from the boundaries. Part Two 4.1(a), (g).",
        entry="Zone",
        headings={"amount": "Zonal Unit Amount, £/MW"},
        required=False,
        columns={
            "zone": fields.Quantity(label="Zone", places=0, minimum=1, maximum=HIGHEST_ZONE),
            "amount": _per_mw("This year"),
            **{name: _per_mw(f"Forecast {name[-1]}") for name in FORECASTS},
        },
    )
    liability_base = fields.Quantity(label="Wider User Commitment Liability Base", suffix="MW", minimum=1)
    load_capex = fields.Money(label="Load related capex", help_text="Without attributable works.", minimum=0)
    non_load_capex = fields.Money(label="Non load related capex", help_text="Without attributable works.", minimum=0)
    capex_forecast = fields.Text(label="Forecast of Total TO Capex for the next three years", rows=3)
    global_reuse = _per_cent("Global Asset Reuse Factor")
    direct_before = _per_cent("Categories (a) and (d), up to the Key Consents")
    direct_after = _per_cent("Categories (a) and (d), after them")
    distributed_before = _per_cent("Categories (b) and (c), up to the Key Consents")
    distributed_after = _per_cent("Categories (b) and (c), after them")
    boundaries = fields.Table(
        label="Boundaries",
        help_text="Needed to derive amounts, and to state the Boundary Non Compliance Factors. Part Two 3.8, 4.1(f).",
        entry="Boundary",
        required=False,
        columns={
            "name": fields.Line(label="Name"),
            "depth": fields.Quantity(label="Depth"),
            "capability_increase": fields.Quantity(label="Increase required over four years, MW"),
            "available_capability": fields.Quantity(label="Available capability, MW"),
            "required_capability": fields.Quantity(label="Required capability, MW", minimum=1),
            "zones": fields.Line(label="Zones it is mapped to, as 1, 2, 5"),
        },
    )
    deducts_reuse = fields.Tick(
        label="Derive with 1 less the reuse factor", help_text="The text multiplies by it (reading U9).", required=False
    )

    sections = {
        "zones": Section("Zones"),
        "liability_base": Section("The year", "Part Two 4.1(b) to (e)."),
        "direct_before": Section("Share of the charge that is secured", "Part Two 4.1(h)."),
        "boundaries": Section("Boundary data"),
    }

    def clean(self) -> None:
        if "zones" in self.errors or "boundaries" in self.errors:
            return
        zones, boundaries = self.cleaned_data["zones"], self.cleaned_data["boundaries"]
        mapped = {zone for line in boundaries for zone in zones_in(line["zones"])}
        faults = [
            ("boundaries", f"Boundary {number}: list its zones as numbers up to {HIGHEST_ZONE}, with commas.")
            for number, line in enumerate(boundaries, 1)
            if not re.fullmatch(r"[1-9][0-9]?( ?, ?[1-9][0-9]?)*", line["zones"])
        ]
        counted = Counter(int(line["zone"]) for line in zones)
        faults += [("zones", f"Zone {zone} is listed more than once.") for zone, times in counted.items() if times > 1]
        faults += [
            ("zones", f"Zone {line['zone']} has no amount, and no boundary to derive it from.")
            for line in zones
            if line["amount"] is None and int(line["zone"]) not in mapped
        ]
        if not zones and not boundaries:
            faults.append(("zones", "Give the amounts, or the boundaries to derive them from."))
        for name, fault in faults:
            self.add_error(name, fault)
