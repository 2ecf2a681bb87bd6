"""A relevant change of law (paragraph 11)."""

from collections.abc import Iterator
from datetime import date

from calculations.regimes.price_control.inputs import COL
from calculations.regimes.price_control.periods import REPORTING_YEARS, ReportingYear
from common import fields
from common.formats import listing, money
from common.forms import Answers, Section
from submissions.checks import Check, Fact, Window, flag, must, refuse
from submissions.forms import CaseForm, amount
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Consulting, Decision, Procedure, Questions
from submissions.procedures.nie_revenue import licence

# Their directions are not legal requirements (11.3(d)).
_OWN_REGULATORS = "regulator"


def last_day(t: ReportingYear) -> date:
    """The 1 October immediately before the year."""
    return date(t.start.year - 1, 10, 1)


def _name(t: ReportingYear) -> str:
    return f"COL_{t.key}"


def _is_late(matter: Matter) -> bool:
    return matter.received > last_day(matter.period)


def _proposed(t: ReportingYear) -> fields.Money:
    return fields.Money(label=f"Proposed amount for {t.label}")


class NoticeForm(CaseForm):
    requirement = fields.Choice(
        label="Kind of legal requirement",
        help_text="Paragraph 11.3.",
        choices=[
            ("enactment", "An enactment"),
            ("european", "A regulation of the European Council or Commission, or a decision of the Commission"),
            ("judgment", "A judgment that gives one of those a different effect, and can no longer be appealed"),
            ("direction", "A direction of another competent authority, or under paragraph 4 of Condition 27"),
            (_OWN_REGULATORS, "Any other direction of the Authority or the Department"),
        ],
    )
    title = fields.Line(label="Its title or citation")
    change_date = fields.Date(label="Date the change took effect, or is likely to")
    change = fields.Text(label="The change, and how it applies to the Transmission Owner Business")
    effect = fields.Text(label="Its material effect on that business’s financial position and performance")
    costs = fields.Text(
        label="Incremental costs, including financing, and the period over which they fall",
        help_text="Paragraph 11.1(a) and (b).",
    )
    other = fields.Text(label="Other circumstances", help_text="Paragraph 11.1(c).", required=False, rows=2)
    COL_2013, COL_2014, COL_2015, COL_2016, COL_2017, COL_2018 = map(_proposed, REPORTING_YEARS)
    lateness = fields.Text(
        label="Why the Authority should consent to a late notice", help_text="Paragraph 11.2.", rows=3
    )

    def adapt(self) -> None:
        t = self.matter.period
        self.drop(*map(_name, t.earlier), *([] if _is_late(self.matter) else ["lateness"]))
        self.sections = {
            "requirement": Section("The change"),
            _name(t): Section("Amounts", "In nominal prices. Enter 0 for none, and a saving as negative."),
            "lateness": Section("Consent"),
        }

    def clean(self) -> None:
        t = self.matter.period
        if self.cleaned_data.get(_name(t)) == 0:
            self.add_error(_name(t), f"{t.label} is the first year affected, so its amount cannot be nil.")


def _checks(matter: Matter) -> Iterator[Check]:
    if matter.answers["requirement"] == _OWN_REGULATORS:
        yield refuse("Such a direction is not a legal requirement.", "11.3(d)", "requirement")
    for other in matter.others():
        if other.is_live and other.answers["title"].casefold() == matter.answers["title"].casefold():
            yield flag(f"{other.case} is about the same requirement. Their amounts would add up.", "11.1")


class DeterminationForm(DecisionForm):
    findings = ("relevant_change", "material")

    relevant_change = fields.YesNo(label="Is it a relevant change of law?", help_text="Paragraph 11.3.")
    material = fields.YesNo(
        label="Has it had, or is it likely to have, a material effect?", help_text="Paragraph 11.1."
    )
    consent = fields.YesNo(label="Does the Authority consent to the late notice?", help_text="Paragraph 11.2.")

    sections = {"consent": Section("Lateness")}

    def adapt(self) -> None:
        self.variable = tuple(map(_name, self.matter.period.onwards))
        if not _is_late(self.matter):
            self.drop("consent")
        super().adapt()

    def refused_despite_findings(self) -> None:
        """The Authority determines what amounts, "if any", are allowed."""


def _values(matter: Matter, answers: Answers) -> Values:
    return {COL(t): answers[_name(t)] for t in matter.period.onwards if amount(answers, _name(t))}


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] == Outcome.REFUSED or not _is_late(matter):
        return
    late = [t for t in matter.period.onwards if amount(answers, _name(t)) and matter.received > last_day(t)]
    yield must(
        answers["consent"] == "yes" or not late,
        "11.2",
        met="The Authority consents to the late notice."
        if answers["consent"] == "yes"
        else "Amounts are allowed only for years for which the notice was in time.",
        otherwise=f"The notice was too late for {listing(t.key for t in late)}. Consent to it, or vary that to nil.",
        field="consent",
    )


def _consequences(matter: Matter, answers: Answers) -> Iterator[Fact]:
    years = [t for t in matter.period.onwards if amount(answers, _name(t))]
    if filed := [t.key for t in years if licence.current_return(matter, t)]:
        note = "Qualifying capex and opex must leave out costs allowed here. If they do not, file a new version."
        yield Fact("Returns already filed", listing(filed), "4.17(b)(vii), 6.3(b)(vii)", note)
    if years:
        yield from licence.awaiting_return(matter, years[0])


def _headline(matter: Matter) -> str:
    total = sum(amount(matter.answers, _name(t)) for t in matter.period.onwards)
    return f"{matter.answers['title']}: {money(total)} in all"


CHANGE_OF_LAW = Procedure(
    key="change-of-law",
    code="COL",
    name="Change of law",
    noun="notice",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="11.1-3",
    purpose="Have a change of law allowed for in the revenue. Choose the first year in which it should take effect.",
    form=NoticeForm,
    headline=_headline,
    periods=licence.reporting_years,
    lists_future_periods=True,
    window=lambda matter: Window(
        "11.2", closes=last_day(matter.period), takes_late=True, basis="A later notice needs the Authority’s consent."
    ),
    checks=_checks,
    guards=(
        "Marked late after the 1 October before the first year. A late year then needs the Authority’s consent (11.2).",
        "Refused for a direction of the Authority or the Department, other than under Condition 27 (11.3).",
        "Flagged if another notice is about the same requirement.",
    ),
    result="COL for the first year and each later one. The amounts of several determinations add up.",
    questions=Questions("11.2"),
    decision=Decision(
        "11.1",
        DeterminationForm,
        title="Determination",
        values=_values,
        checks=_direction_checks,
        consulting=Consulting("11.1", required=False),
        consequences=_consequences,
    ),
)
