from calculations.engine.units import Unit, Value
from common import formats

# As many as the text gives its own discount.
TARIFF_PLACES = 6


def _measure(name: str) -> Unit:
    return Unit(name, lambda value: f"{formats.number(value, 6)} {name}")


def _pounds_per(name: str) -> Unit:
    def show(value: Value) -> str:
        whole, _, decimals = formats.number(value, TARIFF_PLACES).partition(".")
        sign = formats.MINUS if whole.startswith(formats.MINUS) else ""
        return f"{sign}£{whole.removeprefix(sign)}.{decimals:0<{TARIFF_PLACES}}/{name}"

    return Unit(f"£/{name}", show)


KM, KW, MWKM = _measure("km"), _measure("kW"), _measure("MWkm")
POUNDS_PER_KW, POUNDS_PER_MWKM = _pounds_per("kW"), _pounds_per("MWkm")
