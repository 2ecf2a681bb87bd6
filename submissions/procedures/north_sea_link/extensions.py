"""A later last day for a filing, where a paragraph lets the Authority give one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date

from common import fields
from common.formats import long_date
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, Fact, Window, must
from submissions.clocks import actions
from submissions.forms import CaseForm, day_of
from submissions.history import History
from submissions.matter import Matter
from submissions.outcomes import GRANTED, Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Procedure, Questions, Revocation
from submissions.procedures.north_sea_link import licence


class ExtensionForm(CaseForm):
    until = fields.Date(label="Proposed last day for filing")
    reason = fields.Text(label="Why it cannot be filed in the usual time")


class GrantForm(DecisionForm):
    variable = ("until",)


def _key_for(extended: str) -> str:
    return f"{extended}-extension"


def extensions(matter: Matter) -> list[tuple[date, History]]:
    """Each later date that stands, or that stood when the filing was received, with the case that gave it."""
    found = []
    for each in matter.others(_key_for(matter.procedure.key), period=matter.period_key):
        directions = each.of(actions.DIRECT)
        by_then = [direction for direction in directions if direction.effective_date <= matter.received]
        standing = (*by_then[-1:], *directions[-1:])
        found += [(day_of(one.answers, "until"), each) for one in standing if one.data["outcome"] in GRANTED]
    return found


def with_extension(matter: Matter, window: Window) -> Window:
    """The window as the longest extension leaves it."""
    if not (granted := extensions(matter)) or window.closes is None:
        return window
    until, longest = max(granted, key=lambda each: each[0])
    return replace(window, closes=until, basis=f"Extended from {long_date(window.closes)} by {longest.case}.")


def extension_of(
    extended: Procedure,
    *,
    code: str,
    name: str,
    paragraph: str,
    usual: Callable[[Matter], Window],
    started_by: tuple[Side, ...],
) -> Procedure:
    def is_later(matter: Matter, until: date) -> Check:
        last = usual(matter).closes
        assert last is not None
        return must(
            until > last,
            paragraph,
            met=f"{long_date(until)} is later than the usual last day, {long_date(last)}.",
            otherwise=f"The date must be later than the usual last day, {long_date(last)}.",
            field="until",
        )

    def direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
        if answers["outcome"] != Outcome.REFUSED:
            yield is_later(matter, day_of(answers, "until"))

    return Procedure(
        key=_key_for(extended.key),
        code=code,
        name=name,
        noun="extension",
        regime=licence.REGIME,
        group=extended.group,
        paragraph=paragraph,
        purpose=f"Have more time to file the {extended.noun}. The date moves only when the Authority agrees.",
        form=ExtensionForm,
        headline=lambda matter: f"Until {long_date(day_of(matter.answers, 'until'))} proposed",
        started_by=started_by,
        periods=extended.periods,
        bars=extended.bars,
        guidance=lambda matter: [Fact("Usual time for filing", str(usual(matter)), usual(matter).paragraph)],
        checks=lambda matter: [is_later(matter, day_of(matter.answers, "until"))],
        guards=("Refused unless the date is later than the usual last day.",),
        result="A later last day for that year. Withdrawing the extension restores the old one.",
        questions=Questions(paragraph),
        decision=Decision(
            paragraph,
            GrantForm,
            checks=direction_checks,
            revocation=Revocation(paragraph, label="Withdraw the extension"),
        ),
    )
