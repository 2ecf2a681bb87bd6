"""Using the pages as a person does: by the words on links, buttons and labels.

With DOCKET_BY_KEYBOARD=1 it is all done by keyboard, at a phone's width.
"""

import os
import re

from axe_playwright_python.sync_playwright import Axe

from tests.system.hands import Keyboard, Mouse
from tests.system.servers import eventually

WIDE, NARROW = {"width": 1280, "height": 900}, {"width": 360, "height": 740}


class Visitor:
    _audited = set()

    def __init__(self, browser, site):
        self.site = site
        by_keyboard = os.environ.get("DOCKET_BY_KEYBOARD") == "1"
        self.size = NARROW if by_keyboard else WIDE
        # Smooth scrolling would make every click wait for the page to settle.
        self.page = browser.new_page(viewport=self.size, reduced_motion="reduce")
        self.page.set_default_timeout(30_000)
        self.main = self.page.get_by_role("main")
        self.hand = Keyboard(self.page) if by_keyboard else Mouse()

    def go(self, address):
        self.page.goto(self.site.address + address if address.startswith("/") else address)
        return self.audit()

    def follow(self, text):
        with self.page.expect_navigation():
            self.hand.press(self.main.get_by_role("link", name=text).first)
        return self.audit()

    def press(self, text):
        with self.page.expect_navigation():
            self.hand.press(self.main.get_by_role("button", name=text).first)
        return self.audit()

    def fill(self, answers):
        for label, answer in answers.items():
            self.hand.fill(self.main.get_by_label(re.compile(f"^{re.escape(label)}")).first, str(answer))
        return self

    def tick(self, *labels):
        for label in labels:
            self.hand.tick(self.main.get_by_label(label).first)
        return self

    def answer(self, question, choice):
        self.hand.tick(self.main.get_by_role("group", name=question).get_by_label(re.compile(f"^{choice}")))
        return self

    def act_as(self, name):
        self.hand.select(self.page.get_by_label("Act as"), name)
        with self.page.expect_navigation():
            self.hand.press(self.page.get_by_role("button", name="Switch"))
        return self.audit()

    def move_date(self, day):
        here = self.page.url
        self.go("/demo/date/").fill({"New date": day}).press("Move the date")
        return self.go(here)

    @property
    def text(self):
        return " ".join(self.main.inner_text().split())

    def sees(self, *words):
        assert [word for word in words if word not in self.text] == [], self.text
        return self

    def waits_for(self, words):
        """For what the worker has yet to do."""
        eventually(lambda: words in self.text or (self.page.reload() and False))
        return self.audit()

    def audit(self):
        """Each different page must satisfy axe, and fit a phone without scrolling sideways."""
        self.page.wait_for_load_state()
        kind = (re.sub(r"[0-9]+", "", self.page.title()), tuple(self.main.locator("h2").all_inner_texts()))
        if kind not in self._audited:
            self._audited.add(kind)
            violations = Axe().run(self.page).response["violations"]
            assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == [], self.page.url
            self.page.set_viewport_size(NARROW)
            assert self.page.evaluate("document.documentElement.scrollWidth") <= NARROW["width"], self.page.url
            self.page.set_viewport_size(self.size)
        return self
