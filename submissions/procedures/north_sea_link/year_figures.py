"""A year's revenues, costs and outage, as an annual return reports them and a forecast estimates them."""

from collections.abc import Iterator

from calculations.licence_forms import field_for
from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.periods import RelevantYear
from calculations.regimes.cap_and_floor.review import review_outages
from common import fields
from common.formats import plain
from common.forms import Answers, Section
from submissions.checks import Check, Verdict, flag, refuse
from submissions.forms import CaseForm, amount, day_of
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.procedures.north_sea_link.licence import recorded_date

_SHARE = "Give the licensee’s 50% share, in the money of the day. A box left blank is zero."
_ASKED = [series for series in i.RETURNED if series is not i.ADR]


def directed_sources(matter: Matter) -> list[History]:
    return [each for each in matter.others("additional-revenue-source") if each.is_granted]


def _source_fields(source: History) -> tuple[str, str]:
    number = source.case.number
    return f"source_{number}_revenue", f"source_{number}_costs"


def outdated_sources(matter: Matter, year: RelevantYear, reported: Answers) -> Iterator[str]:
    """Where a return's Additional Revenue no longer follows the directions, which can change after it is filed."""
    for source in matter.others("additional-revenue-source"):
        (revenue, costs), name = _source_fields(source), f"{source.answers['name']} ({source.case})"
        if not source.is_granted:
            if amount(reported, revenue) or amount(reported, costs):
                yield f"It counts {name}, which is no longer an Additional Revenue Source."
        elif revenue not in reported and day_of(source.answers, "first_earned") <= year.end:
            yield f"It leaves out {name}, which has since been directed."
        elif amount(reported, costs) and source.decided["costs_deductible"] != "yes":
            yield f"It deducts costs of {name}, which are no longer deductible."


class YearFiguresForm(CaseForm):
    CAR = field_for(i.CAR)
    ASRGB = field_for(i.ASRGB, blank_is_zero=True)
    ASRN = field_for(i.ASRN, blank_is_zero=True)
    capacity_market_revenue = field_for(i.capacity_market_revenue, blank_is_zero=True)
    capacity_market_penalties = field_for(i.capacity_market_penalties, blank_is_zero=True, minimum=0)
    RI = field_for(i.RI, blank_is_zero=True)
    CPGB = field_for(i.CPGB, blank_is_zero=True)
    CPN = field_for(i.CPN, blank_is_zero=True)
    EAC = field_for(i.EAC, blank_is_zero=True)
    FC = field_for(i.FC, blank_is_zero=True)
    TCC = field_for(i.TCC, blank_is_zero=True)
    outage_mwh = field_for(i.outage_mwh, "All of it. Allowed Outage is deducted once the Authority specifies it.")
    outage_before_floor_mwh = field_for(
        i.outage_before_floor_mwh, "Part of the total above. Leave out any Allowed Outage.", blank_is_zero=True
    )

    def ask_figures(self, prefix: str = "") -> None:
        """The prefix starts each heading, as in 'Forecast '."""
        headings = {
            "CAR": ("revenue", _SHARE),
            "EAC": ("market related costs", ""),
            "outage_mwh": ("outage", ""),
        }
        self.sections = {
            **self.sections,
            **{name: Section(f"{prefix}{text}".capitalize(), hint) for name, (text, hint) in headings.items()},
        }
        floor_start = recorded_date(self.matter, i.floor_start_date)
        if floor_start and floor_start <= self.matter.period.start:
            self.drop("outage_before_floor_mwh")
        order = list(self.fields)
        for source in directed_sources(self.matter):
            revenue, costs = _source_fields(source)
            name, cited = source.answers["name"], f"Directed in {source.case}"
            self.put(
                revenue,
                fields.Money(label=f"Revenue from {name}", help_text=f"{cited} (SC5.10).", blank_is_zero=True),
            )
            if source.decided["costs_deductible"] == "yes":
                label = f"Deductible costs of {name}"
                self.put(
                    costs,
                    fields.Money(label=label, help_text=f"{cited} (SC5.11).", blank_is_zero=True, minimum=0),
                )
        place = order.index("EAC")
        self.order_fields([*order[:place], *list(self.fields)[len(order) :], *order[place:]])

    def drop_figures(self) -> None:
        self.drop(*(series.term.symbol for series in _ASKED))


def year_values(matter: Matter) -> Values:
    """Nothing until the figures that cannot be assumed are there."""
    answers, t = matter.answers, matter.period
    if not answers.get("CAR") or not answers.get("outage_mwh"):
        return {}
    named = (_source_fields(source) for source in directed_sources(matter))
    additional = sum(amount(answers, revenue) - amount(answers, costs) for revenue, costs in named)
    return {
        **{series(t): answers.get(series.term.symbol) or "0" for series in _ASKED},
        i.ADR(t): plain(additional),
    }


def outage_checks(matter: Matter, field: str = "") -> Iterator[Check]:
    """That the year's outage could have happened, and that its parts fit inside it."""
    if not matter.evaluation.has(i.outage_mwh(matter.period)):
        return
    for finding in review_outages(matter.evaluation, matter.period):
        if finding.impossible:
            yield refuse(finding.message, finding.paragraph, field or finding.symbol)
        else:
            yield flag(finding.message, finding.paragraph)


def impossible_outage(matter: Matter, field: str = "") -> list[Check]:
    return [check for check in outage_checks(matter, field) if check.verdict is Verdict.REFUSED]
