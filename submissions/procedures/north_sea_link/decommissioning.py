"""A change in decommissioning requirements, and money left over at the regime's end (SC7.28-37)."""

from collections.abc import Iterator

from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.periods import YEARS_IN_REGIME
from common import fields
from common.dates import DAY, Months
from common.formats import long_date, money
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Window, flag, must, refuse
from submissions.forms import CaseForm, amount
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Consulting, Decision, Duty, Procedure, Questions
from submissions.procedures.north_sea_link import licence, restatement

_PRICES = "A year, in 2015/16 prices. SC7.30(c)."


class NoticeForm(CaseForm):
    change_date = fields.Date(label="Date the legislative requirements changed")
    change = fields.Text(label="The change, and why it alters your costs", help_text="SC7.30(a).")
    not_included = fields.Text(label="Why the cap and the floor do not already reflect it", help_text="SC7.30(a).")
    costs = fields.Money(label="Expected change in costs and expenses", help_text="Negative for a saving. SC7.30(b).")
    costs_calculation = fields.Text(label="How that was calculated", help_text="SC7.30(b).")
    DCC = fields.Money(label="Proposed adjustment at the cap (DCC)", help_text=_PRICES)
    DCF = fields.Money(label="Proposed adjustment at the floor (DCF)", help_text=_PRICES)
    from_year = fields.Quantity(
        label="Proposed first Relevant Year", help_text="Its number. SC7.30(c).", places=0, minimum=1
    )
    to_year = fields.Quantity(
        label="Proposed last Relevant Year", help_text="Its number. SC7.30(c).", places=0, minimum=1
    )
    calculation = fields.Text(label="How the adjustment was calculated", help_text="SC7.30(d).")
    other = fields.Text(label="Any other analysis", help_text="SC7.30(e).", required=False, rows=2)

    sections = {"change_date": Section("The change"), "DCC": Section("The adjustment")}

    def clean(self) -> None:
        licence.require_date_in_year(self, "change_date")


def _within_regime(answers: Answers) -> Check:
    first, last = int(answers["from_year"]), int(answers["to_year"])
    return must(
        first <= last <= YEARS_IN_REGIME,
        "SC7.30(c)",
        met=f"Years {first} to {last} are within the Regime Duration.",
        otherwise=f"The last year must be from the first year to year {YEARS_IN_REGIME}, when the regime ends.",
        field="to_year",
    )


def _checks(matter: Matter) -> Iterator[Check]:
    yield _within_regime(matter.answers)
    yield from restatement.levels_make_sense(matter, _values(matter, matter.answers))
    for other in licence.live_cases(matter):
        if other.answers["change_date"] == matter.answers["change_date"]:
            yield flag(f"{other.case} is about a change on the same day. Their values would add up.", "SC7.33")


class DirectionForm(DecisionForm):
    findings, variable = ("relevant_change", "caused"), ("DCC", "DCF", "from_year", "to_year")

    relevant_change = fields.YesNo(
        label="Has there been a relevant change in legislative requirements?", help_text="SC7.33(a)."
    )
    caused = fields.YesNo(label="Were any of the costs caused by it?", help_text="SC7.33(a).")

    def refused_despite_findings(self) -> None:
        """SC7.33(b) leaves the Authority free to direct no period at all."""


def _values(matter: Matter, answers: Answers) -> Values:
    years = licence.relevant_years(matter)[int(answers["from_year"]) - 1 : int(answers["to_year"])]
    return {series(year): answers[series.term.symbol] for year in years for series in (i.DCC, i.DCF)}


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] != Outcome.REFUSED:
        yield _within_regime(answers)
        yield from restatement.levels_make_sense(matter, _values(matter, answers))


def _headline(matter: Matter) -> str:
    answers = matter.answers
    values = f"DCC {money(amount(answers, 'DCC'))}, DCF {money(amount(answers, 'DCF'))}"
    return f"{values} for years {answers['from_year']} to {answers['to_year']}"


DECOMMISSIONING_ADJUSTMENT = Procedure(
    key="decommissioning-adjustment",
    code="DEC",
    name="Decommissioning cost adjustment",
    noun="notice",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC7.28-36",
    purpose="Adjust the cap and the floor after the law on decommissioning changes.",
    form=NoticeForm,
    headline=_headline,
    periods=licence.relevant_years,
    bars=licence.once_begun,
    window=lambda matter: Window("SC7.32", matter.period.start, licence.three_months_after(matter.period)),
    checks=_checks,
    guards=(
        "Refused after three months from the end of the year of the change (SC7.32-33).",
        "Refused if the years go beyond the Regime Duration (SC7.30(c)).",
        "Flagged if another notice is about a change on the same day.",
    ),
    result="DCC and DCF for each directed year. Those of several directions add up.",
    questions=Questions("SC7.31", Months(1)),
    decision=Decision(
        "SC7.33",
        DirectionForm,
        values=_values,
        checks=_direction_checks,
        consulting=Consulting("SC7.33", required=False),
        published_under="SC7.34",
        consequences=lambda matter, answers: restatement.restatements(matter, _values(matter, answers)),
    ),
)


class FundsForm(CaseForm):
    paid = fields.Money(label="Paid to the licensee for decommissioning", help_text="SC7.37(a).", minimum=0)
    retained = fields.Money(label="Retained by the licensee for decommissioning", help_text="SC7.37(b).", minimum=0)
    not_required = fields.Money(label="Not required for decommissioning", help_text="SC7.37(c).", minimum=0)
    plans = fields.Text(label="Plans for operating the interconnector after the regime")


def _funds_checks(matter: Matter) -> Iterator[Check]:
    held = amount(matter.answers, "paid") + amount(matter.answers, "retained")
    if amount(matter.answers, "not_required") > held:
        yield refuse(f"No more than the {money(held)} paid or retained can be left over.", "SC7.37", "not_required")
    yield from licence.only_one_at_a_time(matter, "SC7.37")


class TreatmentForm(CaseForm):
    treatment = fields.Text(label="Treatment of the money that is not required", rows=6)
    reasons = fields.Text(label="Reasons", help_text="In the light of the plans for the interconnector.", rows=8)


def _funds_duties(matter: Matter) -> Iterator[Duty]:
    end = licence.relevant_years(matter)[-1].end
    if matter.today > end and not licence.live_cases(matter):
        title = "Determine the treatment of unused decommissioning money"
        yield Duty("funds", Side.DECIDER, title, "SC7.37", note=f"The regime ended on {long_date(end)}.")


DECOMMISSIONING_FUNDS = Procedure(
    key="decommissioning-funds",
    code="DEF",
    name="Unused decommissioning money",
    noun="determination",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC7.37",
    purpose="At the regime’s end, determine the treatment of money that decommissioning does not need.",
    form=FundsForm,
    headline=lambda matter: f"{money(amount(matter.answers, 'not_required'))} not required",
    started_by=(Side.DECIDER,),
    window=lambda matter: Window("SC7.37(c)", licence.relevant_years(matter)[-1].end + DAY),
    checks=_funds_checks,
    guards=("Refused before the regime has ended, or for more than was paid or retained.",),
    result="A direction on the treatment. It changes no term.",
    questions=Questions("SC7.37"),
    decision=Decision("SC7.37", TreatmentForm, consulting=Consulting("SC7.37")),
    duties=_funds_duties,
)
