"""How each kind of licence is set up and shown."""

from calculations.profiles import (
    cap_and_floor,
    code_modification,
    interruption,
    offshore,
    price_control,
    user_commitment,
)
from calculations.profiles.profile import Profile
from parties.models import Licence

_MODULES = (cap_and_floor, price_control, user_commitment, interruption, offshore, code_modification)
PROFILES: dict[str, Profile] = {
    profile.regime.key: profile for profile in (*(module.PROFILE for module in _MODULES), user_commitment.COMPANY)
}


def profile_of(licence: Licence) -> Profile:
    return PROFILES[licence.regime]
