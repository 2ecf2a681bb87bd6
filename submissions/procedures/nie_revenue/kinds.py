"""What the Authority can determine under the Annex, and what each kind asks."""

from dataclasses import dataclass
from typing import Any

from calculations.engine.terms import Reference, Series
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control.bases import BY_SUFFIX, PerBase
from calculations.regimes.price_control.limits import ITEMS, Item
from calculations.regimes.price_control.periods import ReportingYear
from common.forms import Answers

UNREASONABLE, EXCLUDED_SERVICE = "unreasonable-costs", "excluded-service"
SECURITY_COSTS, SECURITY_CONDITIONS = "security-costs", "security-conditions"
SECURITY_REIMBURSEMENT = "security-reimbursement"
EXCLUDED, NOT_EXCLUDED = "excluded", "not-excluded"
OTHER_PROJECT = "other"


@dataclass(frozen=True)
class Determinable:
    key: str
    name: str
    paragraph: str
    # The input that its amount is added to.
    term: PerBase | Series[Any] | None
    # Its own questions in the proposal, which must be answered, and those that need not be.
    asks: tuple[str, ...] = ()
    may_ask: tuple[str, ...] = ()
    # What the Authority must find before it grants anything.
    findings: tuple[str, ...] = ("appropriate",)
    # It is a part of what the return reports.
    is_a_part: bool = False
    # It allows for costs that are only expected, so the year need not have begun.
    looks_ahead: bool = False

    @property
    def has_amount(self) -> bool:
        return self.key != EXCLUDED_SERVICE

    @property
    def required(self) -> tuple[str, ...]:
        return (*["amount"] * self.has_amount, *["rab"] * isinstance(self.term, PerBase), *self.asks)

    def input_for(self, filed: Answers, t: ReportingYear) -> Reference | None:
        if isinstance(self.term, PerBase):
            return self.term(BY_SUFFIX[filed["rab"]], t) if filed.get("rab") else None
        return self.term(t) if self.term else None


def _inefficient(symbol: str, of: str, paragraph: str, term: PerBase | Series[Any]) -> Determinable:
    name = f"Demonstrably inefficient {of} ({symbol})"
    return Determinable(symbol, name, paragraph, term, ("known", "only_statistics"), (), _WASTE, is_a_part=True)


_WASTE = ("inefficient", "beyond_statistics")
_LEGACY: dict[str, Any] = {"asks": ("legacy_item", "within_terms"), "findings": ("in_line",)}
_KINDS = (
    _inefficient("DIQCE", "qualifying capex", "4.19", i.DIQCE),
    _inefficient("DIPTCE", "pass through capex", "4.25", i.DIPTCE),
    _inefficient("DIQOE", "qualifying opex", "6.5", i.DIQOE),
    _inefficient("DIPTOE", "pass through opex", "6.11", i.DIPTOE),
    Determinable(UNREASONABLE, "Manifestly unreasonable costs", "4.17(b), 6.3(b)", None, findings=("unreasonable",)),
    Determinable("CLD", "Capex legacy item (CLD)", "4.23", i.CLD, **_LEGACY),
    Determinable("OLD", "Opex legacy item (OLD)", "6.9", i.OLD, **_LEGACY),
    Determinable(
        "ACTS",
        "Capex for system capacity or capability (ACTS)",
        "4.36-37",
        i.ACTS,
        ("project", "requested", "submission", "materiality", "nature"),
        ("project_name", "scope_change", "adjustment"),
        ("material", "duly_requested", "eligible"),
        looks_ahead=True,
    ),
    Determinable("ACIA", "Capex for injurious affectation claims (ACIA)", "4.32", i.ACIA, looks_ahead=True),
    Determinable("IA", "Opex for injurious affectation claims (IA)", "6.17", i.IA, looks_ahead=True),
    Determinable("RR", "Opex for regulatory reporting (RR)", "6.17", i.RR, looks_ahead=True),
    Determinable("BD", "Uncollected Revenue (BD)", "1.1, 3.5", i.BD, ("affiliate", "debt")),
    Determinable(
        EXCLUDED_SERVICE,
        "Whether a service is an Excluded Service",
        "14.7",
        None,
        ("service", "treatment"),
        ("principle", "remunerated", "effective"),
        ("reasonable",),
    ),
    Determinable(
        SECURITY_COSTS, "Allowed security costs", "1.1, 15.2", i.security_allowed, ("procurement",), (), ("under_code",)
    ),
    Determinable(
        SECURITY_CONDITIONS,
        "Changed conditions during a Fuel Security Event",
        "15.1",
        i.security_provided,
        ("event_start", "power", "terms"),
        ("event_end",),
        ("continuing", "requisite"),
    ),
    Determinable(
        SECURITY_REIMBURSEMENT,
        "Reimbursement of excess security charges",
        "15.5",
        i.security_reimbursed,
        ("terms",),
        findings=("excess",),
    ),
)
KINDS = {kind.key: kind for kind in _KINDS}


def item_of(filed: Answers) -> Item | None:
    """The row of Table 4, 7 or 8 that a proposal is about."""
    return ITEMS.get(filed.get("legacy_item") or filed.get("project") or "")
