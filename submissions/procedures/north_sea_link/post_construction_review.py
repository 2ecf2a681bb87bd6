"""The Post Construction Review, and the notice of intent that must come before it (SC8)."""

from collections.abc import Iterator
from datetime import date

from calculations.regimes.cap_and_floor import inputs as i
from common import fields
from common.dates import Months, add_months
from common.formats import long_date, money, number
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Fact, Verdict, Window, flag, must, refuse, should
from submissions.forms import CaseForm, amount, day_of
from submissions.history import History
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Consulting, Decision, Duty, Procedure, Questions
from submissions.procedures.north_sea_link import licence, restatement, reviews
from submissions.steps.review import ConfirmComplete

KEY, NOTICE_KEY = "post-construction-review", "post-construction-notice"
MONTHS_OF_NOTICE = 6
LEAST_SHARE, MOST_SHARE = 90, 95
_PRICES = "A year, in 2015/16 prices."


def _notices(matter: Matter) -> list[History]:
    given = (each for each in matter.others(NOTICE_KEY) if not each.is_void)
    return sorted(given, key=lambda each: each.filing.effective_date)


def _notice(matter: Matter) -> History | None:
    """The six months run from the first. A later one only says when the request is now expected."""
    return next(iter(_notices(matter)), None)


def _not_yet_determined(matter: Matter) -> Iterator[Check]:
    if matter.evaluation.has(i.PCAC):
        yield refuse("PCAC and PCAF have been determined, and they are fixed once.", "SC2.12(d)")


class IntentForm(CaseForm):
    intended = fields.Date(label="Date you intend to submit the proposed values")
    progress = fields.Text(label="Progress of construction and of committed spend", required=False, rows=3)


def _intent_checks(matter: Matter) -> Iterator[Check]:
    first = min([matter.on, *(each.filing.effective_date for each in _notices(matter))])
    earliest = max(matter.on, add_months(first, MONTHS_OF_NOTICE))
    yield must(
        day_of(matter.answers, "intended") >= earliest,
        "SC8.6",
        met=f"That gives at least six months’ notice. The request can be filed from {long_date(earliest)}.",
        otherwise=f"Six months’ notice is needed, so the earliest date is {long_date(earliest)}.",
        field="intended",
    )


def _resting_on_notice(matter: Matter) -> list[History]:
    other = _notice(matter)
    return [] if other and other.filing.effective_date <= matter.received else licence.live_cases(matter, KEY)


NOTICE_OF_INTENT = Procedure(
    key=NOTICE_KEY,
    code="PCN",
    name="Notice of intent for the Post Construction Review",
    noun="notice",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC8.6",
    purpose="Give the six months’ notice that must come before the Post Construction Review.",
    form=IntentForm,
    headline=lambda matter: f"To be submitted on {long_date(day_of(matter.answers, 'intended'))}",
    bars=_not_yet_determined,
    checks=_intent_checks,
    guards=(
        "Refused if the intended date is within six months of the first notice, or the values have been determined.",
    ),
    result="The request can be filed from six months later.",
    relied_on_by=_resting_on_notice,
    ends_on_filing=lambda matter: True,
    is_letter=True,
)


class RequestForm(CaseForm):
    PCAC = fields.Money(label="Proposed Post Construction Adjustment At Cap (PCAC)", help_text=f"{_PRICES} SC8.7(a).")
    PCAF = fields.Money(label="Proposed Post Construction Adjustment At Floor (PCAF)", help_text=f"{_PRICES} SC8.7(a).")
    BNCOA = fields.Money(
        label="Proposed baseline for non-controllable costs (BNCOA)",
        help_text=f"{_PRICES} SC7.14.",
        minimum=0,
    )
    committed = fields.Quantity(
        label="Share of development and capital spend that is committed",
        help_text="Leave out interest during construction and any snagging retention. SC8.4(a).",
        suffix="%",
        places=2,
        maximum=100,
    )
    follows_model = fields.YesNo(
        label="Do you confirm that every element was calculated as in the Cap And Floor Financial Model?",
        help_text="SC8.7(b).",
    )
    departures = fields.Text(label="Elements that were not", help_text="SC8.7(b).", required=False, rows=3)
    information = fields.Text(
        label="Supporting information",
        help_text="Include what the Authority’s guidance asks for. SC8.7(c), 8.8.",
        rows=6,
    )

    sections = {"PCAC": Section("Proposed values"), "committed": Section("Basis")}

    def adapt(self) -> None:
        self.needs(
            "departures",
            when="follows_model",
            among=("no",),
            message="Give the elements that depart from the model.",
        )


def _window(matter: Matter) -> Window | None:
    if (notice := _notice(matter)) is None:
        return None
    opens = add_months(notice.filing.effective_date, MONTHS_OF_NOTICE)
    return Window("SC8.6", opens, basis=f"Six months after the notice of intent, {notice.case}.")


def _timing(matter: Matter) -> Iterator[Check]:
    share, commissioned = (
        amount(matter.answers, "committed"),
        licence.recorded_date(matter, i.full_commissioning_date),
    )
    committed = f"{number(share)}% of spend is committed"
    if commissioned and commissioned <= matter.on:
        yield from Window("SC8.4(b)", closes=commissioned, takes_late=True).checks(matter.on)
    elif share < LEAST_SHARE:
        yield refuse(f"Only {committed}, and the Full Commissioning Date has not come.", "SC8.4", "committed")
    else:
        yield flag(
            "It comes before full commissioning, so the risk of unspent costs stays with the licensee.",
            "SC8.5",
        )
    if share > MOST_SHARE:
        yield flag(f"Late: {committed}, and it was due by {MOST_SHARE}%.", "SC8.4(a)")
    elif share >= LEAST_SHARE:
        yield Check(Verdict.MET, f"{committed}, which is between {LEAST_SHARE}% and {MOST_SHARE}%.", "SC8.4(a)")


def _checks(matter: Matter) -> Iterator[Check]:
    yield from (check for check in licence.only_one_at_a_time(matter, "SC8.4") if not matter.evaluation.has(i.PCAC))
    if _notice(matter) is None:
        yield refuse("Six months’ notice of intent must be given first.", "SC8.6")
    yield from _timing(matter)
    yield from restatement.levels_make_sense(matter, _values(matter, matter.answers))
    yield should(
        matter.answers["follows_model"] == "yes",
        "SC8.7(b)",
        met="The licensee confirms that the values follow the model.",
        otherwise="Some elements of the calculation depart from the model.",
    )


class DirectionForm(DecisionForm):
    outcomes, variable = (Outcome.ACCEPTED, Outcome.VARIED), ("PCAC", "PCAF", "BNCOA")

    eligible = fields.YesNo(
        label="Do the values include only eligible costs, efficiently incurred?", help_text="SC8.12(a)."
    )
    follows_model = fields.YesNo(label="Were they calculated in accordance with the model?", help_text="SC8.12(b).")
    areas = fields.Text(
        label="Areas that are ineligible, inefficient or depart from the model, and why",
        help_text="SC8.13.",
        required=False,
    )
    treatments = fields.Text(label="Alternative treatments, and why they comply", help_text="SC8.13.", required=False)

    def adapt(self) -> None:
        super().adapt()
        self.order_fields(["eligible", "follows_model"])

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        if self.errors:
            return
        failed = "no" in (data["eligible"], data["follows_model"])
        if failed != any(data[name] != self.proposed[name] for name in ("PCAC", "PCAF")):
            self.add_error("outcome", "PCAC or PCAF is varied when, and only when, a condition of SC8.12 is not met.")
        elif failed:
            self.require("areas", "Specify the areas, and give the reasons.")
            self.require("treatments", "Give the alternative treatments.")


def _values(matter: Matter, answers: Answers) -> Values:
    return {i.PCAC: answers["PCAC"], i.PCAF: answers["PCAF"], i.BNCOA: answers["BNCOA"]}


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    yield from _not_yet_determined(matter)
    yield reviews.confirmed_first(matter, "SC8.9-10")
    yield from restatement.levels_make_sense(matter, _values(matter, answers))


def _duties(matter: Matter) -> Iterator[Duty]:
    if matter.evaluation.has(i.PCAC) or licence.live_cases(matter):
        return
    commissioned: date | None = licence.recorded_date(matter, i.full_commissioning_date)
    if notices := _notices(matter):
        notice = notices[-1]
        due = commissioned or day_of(notice.answers, "intended")
        yield Duty(
            "request",
            Side.FILER,
            "Submit the Post Construction Review",
            "SC8.4",
            due,
            f"Notice was given in {notice.case}.",
        )
    elif commissioned:
        title, note = (
            "Give notice, then submit the Post Construction Review",
            "Six months’ notice of intent comes first.",
        )
        yield Duty("request", Side.FILER, title, "SC8.4, 8.6", commissioned, note)


POST_CONSTRUCTION_REVIEW = Procedure(
    key=KEY,
    code="PCR",
    name="Post Construction Review",
    noun="request",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC8",
    purpose="Fix the cap and the floor on the costs of construction, back to the Regime Start Date.",
    form=RequestForm,
    headline=lambda matter: (
        f"PCAC {money(amount(matter.answers, 'PCAC'))}, PCAF {money(amount(matter.answers, 'PCAF'))}"
    ),
    bars=_not_yet_determined,
    window=_window,
    guidance=lambda matter: [Fact.of(matter.evaluation, level) for level in (i.PCL, i.PFL)],
    checks=_checks,
    guards=(
        "Refused until six months after a notice of intent (SC8.6).",
        "Refused below 90% of spend before the Full Commissioning Date. Marked late after 95% or that date (SC8.4).",
        "Flagged if any element departs from the financial model (SC8.7(b)).",
        "Once only (SC2.12(d)). No direction until the information is confirmed complete (SC8.10).",
    ),
    result="PCAC, PCAF and BNCOA, which restate every year from the Regime Start Date.",
    clocks=reviews.review_clocks(determine="SC8.12, 8.14", confirm="SC8.9"),
    questions=Questions("SC8.9(b)", Months(1), "SC8.11"),
    steps=(ConfirmComplete("SC8.9(a)"),),
    decision=Decision(
        "SC8.15",
        DirectionForm,
        values=_values,
        checks=_direction_checks,
        consulting=Consulting("SC8.16", least_days=28),
        consequences=lambda matter, answers: restatement.restatements(matter, _values(matter, answers)),
    ),
    duties=_duties,
    follow_ups=lambda matter: reviews.confirmation_owed(matter, "SC8.9, 8.14"),
)
