"""Plausible answers to any form, and the ordinary way through any case."""

from datetime import timedelta

from common import fields
from submissions import drafts, stepping

# By procedure and step: what it needs beyond the first choice for each question. The recipes add to this.
ANSWERS = {}
# By procedure, for one whose way to the end has steps of its own.
ENDINGS = {}


def needed(case, step_key):
    return ANSWERS.get(case.procedure, {}).get("draft-direction" if step_key == "draft-correction" else step_key, {})


def filled(form, chosen=None, pick=lambda options: options[0]):
    """The form's suggestions and `chosen`, with something plausible for every other question it requires."""
    answers = dict(chosen or {})
    for name, field in form.fields.items():
        options = [key for key, _ in getattr(field, "choices", ())]
        is_reply = name.startswith(("item_", "response_"))
        if answers.get(name) not in (None, "") or not (field.required or is_reply or isinstance(field, fields.Text)):
            continue
        if name.startswith("true_date"):
            answers[name] = str(form.matter.today) if name == "true_date" else "By post." * field.required
        elif isinstance(field, fields.Choice) and options:
            answers[name] = [pick(options)] if isinstance(field, fields.Choices) else pick(options)
        elif isinstance(field, fields.Line):
            answers[name] = f"Words about {name}." if field.required or pick([True, False]) else ""
        elif isinstance(field, fields.TextList):
            answers[name] = ["Why?", "How?"]
        elif isinstance(field, fields.Moment):
            answers[name] = f"{form.matter.today} 00:00"
        elif isinstance(field, fields.Date):
            answers[name] = str(form.matter.today + timedelta(days=400))
        else:
            answers[name] = True if isinstance(field, fields.Tick) else 0
    return answers


def file(world, key, period="", **chosen):
    draft = world.draft(key, period)
    answers = filled(drafts.form_of(draft, {}, world.today), {**draft.answers, **chosen})
    user = draft.saved_by
    return world.submit(drafts.save_draft(user=user, draft_id=draft.pk, answers=answers, version=1, today=world.today))


def answers_to(world, case, step, user, pick=lambda options: options[0], **chosen):
    form = stepping.form_for(world.matter(case), step, user)
    return filled(form, {**step.suggested(form), **chosen}, pick)


def take(world, case, key, **chosen):
    step = stepping.steps_of(case.procedure)[key]
    user = next(p for p in (world.signatory, world.officer, world.approver) if p.has_role(*step.roles))
    return world.step(case, key, user, **answers_to(world, case, step, user, **chosen))


def bring_to_an_end(world, case):
    """By the ordinary route, never by withdrawing it."""

    def is_open(key):
        matter = world.matter(case)
        step = stepping.steps_of(case.procedure).get(key)
        return step and not world.standing(case).outcome and not stepping.blocker(matter, step)

    def take_if_open(*keys):
        for key in keys:
            if is_open(key):
                take(world, case, key, **needed(case, key))

    take_if_open("finish-entering", "provide-information", "confirm-complete", "withdraw-consultation")
    if ending := ENDINGS.get(case.procedure):
        ending(world, case)
    if is_open("open-consultation"):
        closes = take(world, case, "open-consultation").history.consultations[-1].closes
        world.on(closes + timedelta(days=1))
    take_if_open("consider-responses", "discard-direction", "draft-direction", "send-for-approval")
    take_if_open("approve-direction", "close", "report-restoration")
    world.sweep()
