"""Steps that the tests of several procedures take."""

import re

from agreements.keeping import correct_agreement
from tests.cusc import ACCEPTED

REFUSED = {"outcome": "refused", "reasons": "It is not in order."}


def on_paper(day):
    return {"true_date": day, "true_date_reason": "It came by post."}


def notice(world, mw=100, effective=None, kind="reduction", by=None, **more):
    return world.file("tec-reduction", "", by, kind=kind, mw=mw, effective=effective or world.today, **more)


def accepted(world, case, **more):
    world.direct(case, **ACCEPTED | more)
    return case


def correct(world, case, **answers):
    return world.direct(case, "draft-correction", correction="It was mistaken.", **answers)


def change_agreement(world, **answers):
    answers = {"reason": "It was varied.", **answers}
    correct_agreement(user=world.officer, code=world.licence.code, answers=answers, version=None, today=world.today)
    world.licence.refresh_from_db()


def page(world, who, path):
    """Its text, once each working page that it links to has rendered too."""
    browser = world.browser(who)
    response = browser.get(path)
    assert response.status_code == 200
    for link in set(re.findall(r'href="([^"]*/figures/[^"]+)"', response.text)):
        assert browser.get(link).status_code == 200, link
    return response.text


def case_page(world, case, who="generator"):
    return page(world, who, f"/cases/{case.reference}/")
