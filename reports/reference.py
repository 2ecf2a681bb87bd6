"""The pages of the manual that are written from the declarations."""

from collections.abc import Iterator

from common.formats import listing
from common.readings import READINGS
from submissions.clocks import actions
from submissions.clocks.rules import ClockRule, OnRequest
from submissions.procedures.catalogue import PROCEDURES
from submissions.procedures.declaration import Decision, Procedure
from submissions.stepping import steps_of

_NOTICE = "<!-- Written by `docket write_reference docs`. Change the declarations, not this page. -->"
_SIDES = {"filer": "the licensee", "decider": "the Authority"}
_STARTS = {
    actions.DIRECT: "the decision",
    actions.SUBMIT: "receipt",
    actions.CONFIRM: "confirmation that all is complete",
}
_ON_REQUEST = {
    OnRequest.NOTHING: "",
    OnRequest.PAUSE: " A request for information pauses it until the last item.",
    OnRequest.PAUSE_UNTIL_CONFIRMED: " A request for information pauses it until the next confirmation.",
    OnRequest.RESTART: " A request for information stops it, and the last item starts it afresh.",
}


def pages() -> dict[str, str]:
    return {"procedures.md": "\n".join(_procedures()) + "\n", "readings.md": "\n".join(_readings()) + "\n"}


def _readings() -> Iterator[str]:
    yield from ("# Readings", "", _NOTICE, "")
    yield "Where a text is silent or ambiguous, the product must choose. These are its choices, not a regulator’s."
    yield from ("", "| Reading | Where | What we do |", "| --- | --- | --- |")
    yield from (f"| {each.id}: {each.title} | {each.where} | {each.text} |" for each in READINGS.values())


def _procedures() -> Iterator[str]:
    yield from ("# Procedures", "", _NOTICE, "")
    yield "SC is a special condition of the North Sea Link licence, and a Part is one of CUSC Section 15. Numbers that"
    yield "start 14.15 are in CUSC Section 14, CMP234 is that modification’s consultation,"
    yield "and the rest are in NIE’s Annex 2."
    yield "[Casework](casework.md) explains what they share."
    yield from ("", "| Key | Procedure | Text |", "| --- | --- | --- |")
    yield from (f"| [`{key}`](#{key}) | {each.name} | {each.paragraph} |" for key, each in PROCEDURES.items())
    for procedure in PROCEDURES.values():
        yield from (
            "",
            f"## {procedure.key}",
            "",
            f"**{procedure.name}** ({procedure.paragraph}). {procedure.purpose}",
            "",
        )
        yield from (procedure.say(f"- **{label}:** {text}") for label, text in _particulars(procedure))
        yield from ("- **Guards:**", *(f"  - {guard}" for guard in procedure.guards))
    yield from ("", "## Steps", "", "| Key | Step | Who |", "| --- | --- | --- |")
    steps = {(step.key, step.label): step for key in PROCEDURES for step in steps_of(key).values()}
    for (key, label), step in sorted(steps.items()):
        yield f"| `{key}` | {label} | {listing((role.label.lower() for role in step.roles), 'or').capitalize()} |"


def _particulars(procedure: Procedure) -> Iterator[tuple[str, str]]:
    starters = listing((_SIDES[side] for side in procedure.started_by), "or")
    yield "Started by", f"{starters}. Its references end -{procedure.code}-0001."
    yield "Asks for", ", ".join(f"`{name}`" for name in procedure.form.base_fields)
    for rule in procedure.clocks:
        yield rule.name, _clock(rule)
    if (questions := procedure.questions) and questions.time_to_answer:
        yield "Time to answer", f"{questions.time_to_answer} ({questions.answer_paragraph or questions.paragraph})."
    if procedure.decision:
        yield "Direction", " ".join(_decision(procedure.decision))
    if procedure.steps:
        yield "Steps of its own", ", ".join(f"`{step.key}`" for step in procedure.steps)
    yield "Result", procedure.result


def _clock(rule: ClockRule) -> str:
    expiry = " If it runs out, the case is decided by default." if rule.deems else ""
    start = _STARTS[rule.starts_on] if rule.starts_on else f"when t{rule.anchor[1:]}"
    return f"{rule.duration} from {start} ({rule.paragraph}).{_ON_REQUEST[rule.on_request]}{expiry}"


def _decision(decision: Decision) -> Iterator[str]:
    yield f"under {decision.paragraph}."
    if (rule := decision.consulting) and rule.required:
        notice = f"{'Published notice' if rule.must_be_public else 'Notice'} of at least {rule.least_days} days"
        yield f"{notice if rule.least_days else 'Consultation with the licensee'} comes first ({rule.paragraph})."
    if decision.published_under:
        yield f"It must be published ({decision.published_under})."
    if revocation := decision.revocation:
        yield f"It can be revoked{', with the licensee’s consent' * revocation.needs_consent} ({revocation.paragraph})."
