import re

from common.errors import Invalid
from submissions import drafts
from submissions.checks import refusals


def objections(network, draft, **answers):
    """What stops the draft being filed with these answers, without saving or filing it."""
    form = drafts.form_of(draft, {}, network.today)
    found = drafts.review_form(drafts.form_of(draft, {**draft.answers, **form.normalise(answers)}, network.today))
    return str(Invalid([*found.problems, *refusals(found.checks)]))


def working_links(html):
    return sorted(set(re.findall(r'class="figure-value" href="([^"]+)"', html)))
