"""A few inputs, and a way to work out any expression over them."""

from dataclasses import dataclass

from calculations.engine.evaluation import Evaluation
from calculations.engine.inputs import Basis, InputEntry, Source, resolve
from calculations.engine.terms import fixed_input, periodic_input, split_key, term
from calculations.engine.units import FACTOR, FLAG, POUNDS


@dataclass(frozen=True)
class Year:
    number: int

    @property
    def key(self):
        return str(self.number)

    @property
    def label(self):
        return f"year {self.number}"


a, b, c = (fixed_input(name, name, FACTOR, "1.1", absent=f"There is no {name}.") for name in "abc")
switch = fixed_input("switch", "Switch", FLAG, "1.2", default=0)
allowance = fixed_input(
    "allowance", "Allowance", POUNDS, "1.3", default=5, provisional_if_absent=True, absent="Not yet set."
)
sales = periodic_input("sales", "Sales", POUNDS, "2.1", absent="There are no sales for {period}.")
grant = periodic_input("grant", "Grant", POUNDS, "2.2", default=0, additive=True)


@term("Income", POUNDS, "3.1")
def income(t):
    return sales(t) + grant(t)


TERMS = {each.term.symbol: each.term for each in (a, b, c, switch, allowance, sales, grant, income)}


def evaluation_of(values, forecasts=()):
    entries = [
        InputEntry(
            *split_key(key),
            str(value),
            Source("test", "Spring plan"),
            Basis.FORECAST if key in forecasts else Basis.ACTUAL,
        )
        for key, value in values.items()
    ]
    return Evaluation(resolve(entries, TERMS))


def worked_out(expression, values=None, forecasts=()):
    @term("Result", FACTOR, "9.9")
    def result(t):
        return expression

    return evaluation_of(values or {}, forecasts).figure(result(Year(1)))
