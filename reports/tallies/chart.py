"""The geometry of a report's bars. They lie along the page and are in per cent, so any label and screen will do."""

from decimal import Decimal
from itertools import count
from typing import Any

from common.formats import listing, number
from reports.tallies.declaration import Unit
from reports.tallies.tally import Tally

STACKED_HEIGHT, BAR_HEIGHT, GAP = 22, 12, 2
MOST_STEPS = 4
_SIZES = ((10**9, "bn"), (10**6, "m"), (10**3, "k"), (1, ""))


def bar_chart(tally: Tally) -> dict[str, Any] | None:
    layout = tally.layout
    places = [[column.key for column in tally.columns].index(key) for key in layout.chart]
    drawn = [(line, [Decimal(line.numbers[place].value or 0) for place in places]) for line in tally.lines]
    highest = max((sum(values) if layout.is_stacked else max(values, default=0) for _, values in drawn), default=0)
    if not highest:
        return None
    steps = (size * 10**power for power in count() for size in (1, 2, 5))
    step = next(step for step in steps if highest <= step * MOST_STEPS)
    ceiling = next(level for level in count(step, step) if level >= highest)

    def across(value: Decimal | int) -> str:
        return f"{100 * value / ceiling:.2f}%"

    names, unit = [tally.columns[place].label for place in places], tally.columns[places[0]].unit
    return {
        "title": f"{listing(names)}, by {layout.rows.heading.lower()}.",
        "names": names,
        "height": STACKED_HEIGHT + 2 * GAP if layout.is_stacked else (BAR_HEIGHT + GAP) * len(places) + GAP,
        "ticks": [{"x": across(level), "label": _short(level, unit)} for level in range(0, ceiling + 1, step)],
        "lines": [
            {
                "label": line.label,
                "bars": [
                    {
                        "series": series,
                        "title": f"{names[series]}: {line.numbers[places[series]].shown}",
                        "x": across(sum(values[:series]) if layout.is_stacked else 0),
                        "y": GAP if layout.is_stacked else GAP + (BAR_HEIGHT + GAP) * series,
                        "width": across(value),
                        "height": STACKED_HEIGHT if layout.is_stacked else BAR_HEIGHT,
                    }
                    for series, value in enumerate(values)
                    if value
                ],
            }
            for line, values in drawn
        ],
    }


def _short(level: int, unit: Unit) -> str:
    if unit is not Unit.MONEY:
        return f"{level:,}"
    size, suffix = next((each for each in _SIZES if level >= each[0]), _SIZES[-1])
    return f"£{number(Decimal(level) / size)}{suffix}"
