"""Two ways of working a control: with a mouse, or with nothing but the keyboard."""

MOST_TABS = 2000
# A group of radio buttons is one stop, within which the arrow keys move.
_IS_AT = "e => e === document.activeElement || (e.type === 'radio' && e.name === document.activeElement.name)"
_SHOWS_FOCUS = """() => {
    const style = getComputedStyle(document.activeElement);
    return style.outlineStyle !== 'none' || style.boxShadow !== 'none';
}"""


class Mouse:
    def press(self, control):
        control.click()

    def fill(self, control, text):
        control.fill(text)

    def tick(self, control):
        control.check()

    def select(self, control, label):
        control.select_option(label=label)


class Keyboard:
    def __init__(self, page):
        self.page, self.keys = page, page.keyboard

    def _reach(self, control):
        element = control.element_handle()
        for _ in range(MOST_TABS):
            if element.evaluate(_IS_AT):
                assert self.page.evaluate(_SHOWS_FOCUS), f"Nothing shows that {control} has the focus."
                return
            self.keys.press("Tab")
        raise AssertionError(f"Tab never reaches {control} on {self.page.url}.")

    def _arrow_until(self, done):
        for _ in range(MOST_TABS):
            if done():
                return
            self.keys.press("ArrowDown")
        raise AssertionError(f"The arrow keys never reach the choice on {self.page.url}.")

    def press(self, control):
        self._reach(control)
        self.keys.press("Enter")

    def fill(self, control, text):
        self._reach(control)
        self.keys.press("Control+A")
        self.keys.press("Delete")
        self.keys.insert_text(text)

    def tick(self, control):
        self._reach(control)
        if not control.is_checked():
            self.keys.press("Space")
        self._arrow_until(control.is_checked)

    def select(self, control, label):
        self._reach(control)
        self.keys.press("Home")
        self._arrow_until(lambda: control.evaluate("e => e.selectedOptions[0].label") == label)
