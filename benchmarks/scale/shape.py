"""What the two databases hold, for the code that fills them and the code that measures them."""

from datetime import date

TODAY = date(2027, 5, 17)
EVENTS_IN_A_CASE = 10
CASES_IN_A_LICENCE = {"small": 10, "large": 100}
# Each copy of the first licence puts its own code, and one of a few words, in place of these.
CODE, VARYING_WORD = "ZQXJ", "zqword"
# A final S would be searched for as a plural.
_LETTERS = "ABCDEFGHIJKLMNOPQRTUVWXYZ"
MOST_LICENCES = len(_LETTERS) ** 3


def code_of(copy: int) -> str:
    return "L" + "".join(_LETTERS[copy // len(_LETTERS) ** place % len(_LETTERS)] for place in (2, 1, 0))


def word_of(copy: int) -> str:
    return "anchor" if copy % 500 == 1 else "transformer" if copy % 50 == 2 else "busbar"
