"""What decisions, consultations and publication add to a case's page and to each side's duties."""

from collections.abc import Iterator

from calculations.figures import headlines
from calculations.regimes import REGIMES
from calculations.results import changes_made_by
from directions import confidentiality, publications
from directions.letters import letters_of
from directions.responses import RESPOND, responses_in
from parties.models import User
from parties.roles import Side
from submissions.hooks import Panel
from submissions.matter import Matter
from submissions.procedures.declaration import Duty, Kind


def case_panels(matter: Matter, user: User) -> Iterator[Panel]:
    history = matter.history
    if user.is_decider and (draft := history.proposal):
        yield Panel("directions/parts/draft.html", {"draft": draft, "awaits_approval": history.awaits_approval})
    if decision := history.decision:
        changes = changes_made_by(decision.revision, matter.licence) if decision.revision else []
        moved = headlines(changes or [], REGIMES[matter.licence.regime])
        yield Panel("directions/parts/decision.html", {"decision": decision, "changes": changes, "headlines": moved})
    if history.consultations:
        responses = [each for each in responses_in(history) if user.is_decider or not each.event.is_private]
        context = {"consultations": history.consultations, "open": history.open_consultation(matter.today)}
        yield Panel("directions/parts/consultations.html", {**context, "responses": responses})
    marked = [part for part in confidentiality.parts_of(history) if part.status]
    published = list(matter.case.publications.all())
    if marked or published:
        yield Panel(
            "directions/parts/publications.html", {"marked": marked, "publications": published}, is_appendix=True
        )
    if letters := list(letters_of(matter.case).filter(is_published_version=False)):
        yield Panel("directions/parts/letters.html", {"letters": letters}, is_appendix=True)


def follow_ups(matter: Matter) -> Iterator[Duty]:
    history, decision = matter.history, matter.procedure.decision
    if decision is None:
        return
    current = history.open_consultation(matter.today)
    if (
        current
        and decision.consulting
        and not any(e.side == Side.FILER for e in history.of(RESPOND, after=current.notice))
    ):
        key, paragraph = f"consultation-{current.number}", decision.consulting.paragraph
        yield Duty(
            key,
            Side.FILER,
            "Respond to the consultation",
            paragraph,
            current.closes,
            kind=Kind.CHANCE,
            step=RESPOND,
        )
    if confidentiality.claimed(history) and publications.live(history):
        note = "Something from this case is public now."
        yield Duty("rule", Side.DECIDER, "Rule on confidentiality", "SC7.22", note=note, step=confidentiality.RULE)
    if decision.published_under and history.decision and not publications.is_published(history, history.decision):
        is_claimed = confidentiality.claimed(history)
        step, note = (confidentiality.RULE, "Rule on confidentiality first.") if is_claimed else ("publish", "")
        yield Duty("publish", Side.DECIDER, "Publish the decision", decision.published_under, note=note, step=step)
