"""A modification of the Cap And Floor Financial Model (SC11)."""

from collections.abc import Iterator

from django.utils.text import Truncator

from common import fields
from common.formats import long_date
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, flag, must, should
from submissions.clocks import actions
from submissions.forms import CaseForm, day_of
from submissions.matter import Matter
from submissions.models import Event
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Consulting, Decision, Procedure, Questions
from submissions.procedures.north_sea_link import licence
from submissions.steps.consent import Consent, WithdrawConsent

_GROUNDS = [
    ("conflict", "To address a conflict with the licence (SC11.8(a))"),
    ("objectives", "To further the model’s objectives (SC11.8(b))"),
    ("error", "To correct an error of functionality (SC11.8(c))"),
]


class OpeningForm(CaseForm):
    ground = fields.Choice(label="Ground", choices=_GROUNDS)
    provision = fields.Line(label="Provision of the licence", help_text="For example, SC3.17.")
    part = fields.Line(label="Part of the model", help_text="The sheet and the cells.")
    description = fields.Text(label="What is wrong", rows=6)
    discovered = fields.Date(label="Date you became aware of the conflict", help_text="SC11.4.")

    def adapt(self) -> None:
        self.drop(*(("ground",) if self.matter.started_by == Side.FILER else ("provision", "discovered")))

    def clean(self) -> None:
        self.not_in_future("discovered")


class NoticeParticulars(CaseForm):
    text = fields.Text(label="Text of the modification", help_text="SC11.10(a)(ii).", rows=6)
    effective = fields.Date(label="Date it is to take effect", help_text="SC11.10(a)(i).")


class AgreeImmaterial(Consent):
    label, done = "Agree that the modification is immaterial", "The licensee agrees that it is immaterial"
    intro = "If the Authority agrees too, it can modify the model without 28 days’ published notice."
    # A correction of an immaterial modification is likely to be immaterial too.
    after_closing = True

    def obstacle(self, matter: Matter) -> str:
        return super().obstacle(matter) if matter.history.is_live else "The case is closed."


def _notice(matter: Matter) -> Event | None:
    return next((each.notice for each in reversed(matter.history.consultations) if not each.withdrawal), None)


class DirectionForm(CaseForm):
    outcome = fields.Choice(
        label="Decision",
        choices=[(Outcome.DIRECTED.value, "Modify the model"), (Outcome.REFUSED.value, "Do not modify it")],
    )
    ground = fields.Choice(label="Ground", choices=_GROUNDS, required=False)
    text = fields.Text(label="Text of the modification", help_text="It is published at once.", required=False, rows=6)
    effective = fields.Date(label="Date it takes effect", required=False)
    immaterial = fields.Tick(label="The Authority considers it immaterial", help_text="SC11.11.", required=False)
    reasons = fields.Text(label="Reasons", rows=8)

    def adapt(self) -> None:
        for name in ("ground", "text", "effective"):
            message = f"{self.fields[name].label}: this is needed in order to modify the model."
            self.needs(name, when="outcome", among=(Outcome.DIRECTED.value,), message=message)

    def suggested(self) -> Answers:
        notice = _notice(self.matter)
        noticed = {name: notice.answers[name] for name in ("text", "effective")} if notice else {}
        return {"ground": self.matter.answers.get("ground", "conflict"), **noticed}


def _waiver(matter: Matter, answers: Answers) -> str:
    history = matter.history
    if answers["outcome"] == Outcome.REFUSED:
        return "The model is not being modified, so no notice is needed."
    recorded = history.of(actions.RECORD_CONSULTATION, after=history.decision)
    is_bilateral = any("licensee" in event.answers["consulted"] for event in recorded)
    if answers["immaterial"] and history.has_consent and is_bilateral:
        return "Both sides agree, after consulting, that it is immaterial, so no notice is needed (SC11.11)."
    return ""


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] == Outcome.REFUSED:
        return
    # A correction may keep the date of the modification that it corrects, but a refusal made none.
    first = [each for each in matter.history.of(actions.DIRECT) if each.data["outcome"] == Outcome.DIRECTED]
    yield must(
        day_of(answers, "effective") >= (first[0].effective_date if first else matter.on),
        "SC11.10",
        met="It takes effect no earlier than the direction.",
        otherwise="It cannot take effect before the direction is made.",
        field="effective",
    )
    if notice := _notice(matter):
        yield should(
            notice.answers["text"] == answers["text"],
            "SC11.10(a)",
            met="The text is that of the notice.",
            otherwise="The text differs from that of the notice.",
        )
        if notice.answers["effective"] != answers["effective"]:
            proposed = long_date(day_of(notice.answers, "effective"))
            yield flag(f"The notice proposed that it take effect on {proposed}.", "SC11.10(a)(i)")


MODEL_MODIFICATION = Procedure(
    key="model-modification",
    code="MOD",
    name="Modification of the financial model",
    noun="notice",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC11",
    purpose="Give notice of a conflict between the licence and the financial model, or propose to modify the model.",
    form=OpeningForm,
    headline=lambda matter: Truncator(matter.answers["part"]).chars(80),
    started_by=(Side.FILER, Side.DECIDER),
    guards=(
        "The 28 days’ published notice is skipped only if both sides agree, after consulting, that it is immaterial.",
        "Refused if it would take effect before the direction. Flagged if its text or date is not the notice’s.",
    ),
    result="An entry in the published schedule of modifications (SC11.12(b)).",
    questions=Questions("SC11.5"),
    steps=(AgreeImmaterial("SC11.11"), WithdrawConsent("SC11.11")),
    decision=Decision(
        "SC11.9",
        DirectionForm,
        checks=_direction_checks,
        consulting=Consulting(
            "SC11.10", least_days=28, must_be_public=True, particulars=NoticeParticulars, waiver=_waiver
        ),
        scheduled=("ground", "text", "effective"),
    ),
)
