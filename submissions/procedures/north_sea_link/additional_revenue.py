"""An Additional Revenue Source (SC5.9-12)."""

from collections.abc import Iterator, Sequence

from common import fields
from common.formats import long_date
from common.forms import Answers
from submissions.checks import Check, refuse
from submissions.forms import CaseForm
from submissions.history import History
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Decision, Log, Procedure, Questions
from submissions.procedures.north_sea_link import licence
from submissions.procedures.north_sea_link.year_figures import directed_sources


class NotificationForm(CaseForm):
    name = fields.Line(label="Name of the source", help_text="Annual returns will ask for its revenue by this name.")
    description = fields.Text(label="What it is, and why it may qualify", help_text="SC5.12.")
    first_earned = fields.Date(label="Date it first earned revenue, or is expected to")
    costs = fields.Text(
        label="Development and associated costs that you ask to deduct",
        help_text="SC5.11.",
        required=False,
        rows=3,
    )


def _name_is_free(matter: Matter, others: Sequence[History]) -> Iterator[Check]:
    for other in others:
        if other.answers["name"].casefold() == matter.answers["name"].casefold():
            yield refuse(f"{other.case} is about a source of that name.", "SC5.10", "name")


class DirectionForm(CaseForm):
    outcome = fields.Choice(
        label="Is it an Additional Revenue Source?",
        help_text="SC5.10.",
        choices=[(Outcome.DIRECTED.value, "Yes"), (Outcome.REFUSED.value, "No")],
    )
    costs_deductible = fields.YesNo(label="Are any costs deductible?", help_text="SC5.11.", required=False)
    deductible = fields.Text(label="The costs that are deductible", required=False, rows=3)
    reasons = fields.Text(label="Reasons", rows=8)

    def adapt(self) -> None:
        directed = (Outcome.DIRECTED.value,)
        self.needs(
            "costs_deductible",
            when="outcome",
            among=directed,
            message="Say whether any costs are deductible.",
        )
        self.needs(
            "deductible",
            when="costs_deductible",
            among=("yes",),
            message="Specify the costs that are deductible.",
        )

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("outcome") == Outcome.REFUSED and data.get("costs_deductible") == "yes":
            self.add_error("costs_deductible", "No costs are deductible unless it is an Additional Revenue Source.")
        elif data.get("deductible") and data.get("costs_deductible") == "no":
            self.add_error("deductible", "Leave this blank if no costs are deductible.")


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    """A refusal frees the name, so correcting one could direct the same source twice."""
    if answers["outcome"] != Outcome.REFUSED:
        yield from _name_is_free(matter, directed_sources(matter))


def _log(matter: Matter) -> Iterator[tuple[History, Sequence[str]]]:
    for source in directed_sources(matter):
        assert source.decision is not None
        costs = source.decided["deductible"] if source.decided["costs_deductible"] == "yes" else "None"
        yield source, (source.answers["name"], long_date(source.decision.effective_date), costs)


ADDITIONAL_REVENUE_SOURCE = Procedure(
    key="additional-revenue-source",
    code="ARS",
    name="Additional Revenue Source",
    noun="notification",
    regime=licence.REGIME,
    group=licence.REVENUE,
    paragraph="SC5.9-12",
    purpose="Notify a new source of revenue. It counts in Assessed Revenue only once the Authority directs.",
    form=NotificationForm,
    headline=lambda matter: str(matter.answers["name"]),
    checks=lambda matter: _name_is_free(matter, licence.live_cases(matter)),
    guards=("Refused if an open or directed source has the same name.",),
    result="Annual returns ask for the source’s revenue, and any deductible costs, which make up ADR.",
    questions=Questions("SC5.12"),
    decision=Decision("SC5.10-11", DirectionForm, checks=_direction_checks),
    log=Log("Additional Revenue Sources", ("Source", "Directed on", "Deductible costs"), _log),
)
