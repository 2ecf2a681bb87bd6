"""The geometry of a chart of bars between two levels. Across, it is in per cent, so it fits any screen."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from calculations.engine.units import Value
from calculations.figures import Stated
from common.formats import listing, number

HEIGHT, TOP, BASELINE = 300, 20, 270
MOST_GRIDLINES = 6


@dataclass(frozen=True)
class Column:
    label: str
    bar: Stated | None
    upper: Stated | None
    lower: Stated | None


def level_chart(columns: Sequence[Column], *, axis: str, names: Sequence[str]) -> dict[str, object] | None:
    values = [_value(figure) for column in columns for figure in (column.bar, column.upper, column.lower)]
    highest = max((value for value in values if value is not None), default=0)
    if highest <= 0:
        return None
    step = next(
        step
        for power in count()
        for step in (10**power, 2 * 10**power, 5 * 10**power)
        if highest <= step * MOST_GRIDLINES
    )
    ceiling = -(-highest // step) * step

    def height(figure: Stated | None) -> int | None:
        value = _value(figure)
        return None if value is None else round(Fraction(max(value, 0)) / ceiling * (BASELINE - TOP))

    def y(figure: Stated | None) -> int | None:
        above = height(figure)
        return None if above is None else BASELINE - above

    width = 100 / len(columns)
    return {
        "title": f"{listing(names)}. {axis}.",
        "axis": axis,
        "names": names,
        "height": HEIGHT,
        "label_y": BASELINE + 20,
        "gridlines": [
            {
                "y": BASELINE - round(level * (BASELINE - TOP) / ceiling),
                "label": f"£{number(Fraction(level, 10**6))}m",
            }
            for level in range(0, ceiling + 1, step)
        ],
        "columns": [
            {
                "figures": column,
                "left": f"{(place + 0.06) * width:.2f}%",
                "right": f"{(place + 0.94) * width:.2f}%",
                "middle": f"{(place + 0.5) * width:.2f}%",
                "bar_x": f"{(place + 0.24) * width:.2f}%",
                "bar_width": f"{0.52 * width:.2f}%",
                "bar_y": y(column.bar),
                "bar_height": height(column.bar),
                "upper_y": y(column.upper),
                "lower_y": y(column.lower),
                "crowded": len(columns) > 12 and place % 2 == 1,
            }
            for place, column in enumerate(columns)
        ],
    }


def _value(figure: Stated | None) -> Value | None:
    return figure.exact if figure else None
