"""Scenarios in which the index is 200 before RP5 and 250 throughout it, unless a test says otherwise."""

from calculations.regimes.scenarios import calculate


def scenario(years=None, index=None, **more):
    """Every year up to the last one named. `index` is by Reporting Year."""
    years = years or {2013: {}}
    last = max(years)
    by_year = {2010: 200, **dict.fromkeys(range(2013, last + 1), 250), **(index or {})}
    return {
        "regime": "transmission-price-control",
        "licence": "nie-rp5",
        "rpi": {f"{year - 1}-10": value for year, value in by_year.items() if value},
        "years": {
            str(year): {
                name: value
                for name, value in {"TR": 0, "CA": 0, "ARP5": 0, "I": 0, **years.get(year, {})}.items()
                if value is not None
            }
            for year in range(2013, last + 1)
        },
        **more,
    }


def figures(*args, **more):
    return {figure.reference.key: figure for figure in calculate(scenario(*args, **more)).figures}


def values(*args, **more):
    return {key: figure.value for key, figure in figures(*args, **more).items()}


def warnings(*args, **more):
    return calculate(scenario(*args, **more)).warnings


def capex(suffix, **terms):
    return {"rab": {suffix: terms}}
