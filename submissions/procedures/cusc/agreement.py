"""What the procedures of an agreement have in common."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.charge import capacity_held
from calculations.regimes.user_commitment.occasions import Shape, shape_for
from calculations.regimes.user_commitment.regime import AGREEMENT
from calculations.regimes.user_commitment.steps import current_charging_date
from common.formats import long_date
from common.wording import Family
from submissions.checks import Check, refuse
from submissions.matter import Matter
from submissions.procedures.declaration import Procedure

procedure = partial(Procedure, regime=AGREEMENT.key, family=Family.CUSC)

# Headings in the list of what can be started.
CHARGES, SECURITY = "Capacity and charges", "Security"
# Who pays and who is paid.
USER, COMPANY = "User", "The Company"


def shape_of(matter: Matter) -> Shape:
    return shape_for(matter.evaluation)


def signed_on(matter: Matter) -> date | None:
    return shape_of(matter).day_of(i.agreement_date)


def charging_day(matter: Matter) -> date | None:
    return current_charging_date(shape_of(matter))


def holds_capacity(matter: Matter) -> bool:
    return matter.evaluation.figure(capacity_held(shape_of(matter).termination(matter.on))).value != 0


def before_charging(matter: Matter) -> Iterator[Check]:
    paragraph, charging = matter.procedure.paragraph, charging_day(matter)
    if charging and matter.received >= charging:
        yield refuse(f"The Charging Date, {long_date(charging)}, has come.", paragraph)
    elif matter.evaluation.has(i.connected_by):
        yield refuse("It is already connected.", paragraph)
    elif charging is None or signed_on(matter) is None:
        yield refuse("The Company must first record the agreement date and the Charging Date.", paragraph)
