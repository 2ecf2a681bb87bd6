"""Visiting a procedure's pages, and the steps that several procedures' tests share."""

from datetime import timedelta

from django.urls import reverse
from django.utils.html import strip_tags

from submissions import stepping
from submissions.procedures.catalogue import PROCEDURES


def paper(day):
    return {"true_date": day, "true_date_reason": "It came by post."}


def page(client, name, *args):
    response = client.get(reverse(name, args=args))
    assert response.status_code == 200, (name, args)
    return response.content.decode()


def text_of(client, name, *args):
    return " ".join(strip_tags(page(client, name, *args)).split())


def draft_pages(world, draft, who="signatory"):
    """The text of the draft's page and of its check page."""
    client = world.browser(who)
    return " ".join(text_of(client, name, draft.pk) for name in ("draft", "check-draft"))


def case_pages(world, case, people=("signatory", "officer")):
    """The text of the case's page, and of each step that is open to these people on their own side."""
    matter, pages = world.matter(case), {}
    for who in people:
        client, user = world.browser(who), world.people[who]
        pages["case"] = text_of(client, "case", case.reference)
        for step in stepping.open_steps(matter, user):
            if step.side == user.side and step.key not in pages:
                pages[step.key] = text_of(client, "step", case.reference, step.key)
    return pages


def file_by_pages(world, procedure, period="", who="signatory", /, **answers):
    """Files it, having opened the start page and the draft's pages, both blank and filled in."""
    client, user = world.browser(who), world.people[who]
    assert PROCEDURES[procedure].name in page(client, "start", world.licence.code, procedure)
    for typed in ({}, answers):
        draft = world.draft(procedure, period, user, **typed)
        page(client, "draft", draft.pk)
        assert client.get(reverse("check-draft", args=[draft.pk]), follow=True).status_code == 200
    case = world.submit(draft)
    assert case.reference in page(client, "receipt", case.reference)
    return case


def step_pages(world, case, seen=()):
    """Opens the case and every step that is offered in it. Returns the keys of those steps."""
    matter, seen = world.matter(case), set(seen)
    for who in ("signatory", "approver" if matter.history.awaits_approval else "officer"):
        client = world.browser(who)
        assert case.reference in page(client, "case", case.reference)
        for key in {step.key for step in stepping.open_steps(matter, world.people[who])} - seen:
            page(client, "step", case.reference, key)
            seen.add(key)
    return seen


def direct_by_pages(world, case, **answers):
    """Directs it, having opened every page on the way. Returns the keys of the steps that were offered."""
    seen = step_pages(world, case)
    world.step(case, "draft-direction", **answers)
    page(world.browser("officer"), "step", case.reference, "send-for-approval")
    world.step(case, "send-for-approval")
    page(world.browser("approver"), "step", case.reference, "approve-direction")
    world.step(case, "approve-direction")
    return step_pages(world, case, seen)


def give_notice(world, case, days=28, **particulars):
    closes = world.today + timedelta(days)
    return world.step(case, "open-consultation", proposal="As asked.", reasons="Sound.", closes=closes, **particulars)


def consult_for_28_days(world, case, **particulars):
    """Leaves the world on the first day on which a direction can be made."""
    give_notice(world, case, **particulars)
    world.on(world.today + timedelta(29))


def correct(world, case, **answers):
    return world.direct(case, "draft-correction", correction="It was mistaken.", **answers)


def last_flags(matter):
    return [check["paragraph"] for check in matter.history.events[-1].checks if check["verdict"] == "flagged"]


def stated(matter):
    """What the direction says follows from it, by label."""
    return {fact["label"]: fact for fact in matter.history.decision.data["consequences"]}


def decision_clock(world, case):
    clock = world.standing(case).clocks[0]
    return clock.state, clock.due and clock.due.isoformat()
