"""The Key Consents In Place Date (Part Three 3.3)."""

from collections.abc import Iterator

from calculations.regimes.user_commitment import inputs as i
from common import fields
from common.formats import long_date
from submissions.checks import Check, refuse
from submissions.forms import CaseForm, day_of
from submissions.matter import Matter
from submissions.procedures.cusc import agreement
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Questions


class NotificationForm(CaseForm):
    granted = fields.Date(label="Proposed Key Consents In Place Date", help_text="When the last of them was granted.")
    consents = fields.Text(label="The consents, and who granted each", help_text="Attach copies.", rows=6)

    def clean(self) -> None:
        self.not_in_future("granted")


def _bars(matter: Matter) -> Iterator[Check]:
    yield from agreement.before_charging(matter)
    for other in matter.others():
        if other.is_live:
            yield refuse(f"{other.case} {'is still open' if other.is_open else 'confirmed them'}.", "Part Three 3.3")


class ResponseForm(DecisionForm):
    findings, variable = ("satisfied",), ("granted",)

    satisfied = fields.YesNo(label="Is The Company satisfied that the Key Consents have been granted?")

    def clean(self) -> None:
        super().clean()
        self.not_in_future("granted")


KEY_CONSENTS = agreement.procedure(
    key="key-consents",
    code="KEY",
    name="Key Consents",
    noun="notification",
    group=agreement.SECURITY,
    paragraph="Part Three 3.3",
    purpose="Say that the Key Consents have been granted. A smaller share of the charge is then secured.",
    form=NotificationForm,
    headline=lambda matter: f"Granted on {long_date(day_of(matter.answers, 'granted'))}",
    bars=_bars,
    guards=("Refused on or after the Charging Date, for a date yet to come, or if they are already confirmed.",),
    result="The Key Consents In Place Date, after which the lower share is secured, or reasons why not.",
    questions=Questions("Part Three 3.3"),
    decision=Decision(
        "Part Three 3.3",
        ResponseForm,
        values=lambda matter, answers: {i.key_consents_date: answers["granted"]},
        checks=lambda matter, answers: _bars(matter) if answers["granted"] else (),
    ),
)
