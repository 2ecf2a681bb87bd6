"""Opening every page of a draft or a case, as each person who could."""

from django.urls import reverse
from django.utils.html import strip_tags

from submissions import stepping


def text_of(client, name, *args):
    response = client.get(reverse(name, args=args))
    assert response.status_code == 200, (name, args)
    return " ".join(strip_tags(response.content.decode()).split())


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
