from calculations.profiles.profile import Profile
from calculations.regimes.price_control.regime import PRICE_CONTROL
from common.wording import Family

PROFILE = Profile(regime=PRICE_CONTROL, family=Family.LICENCE, text="Annex 2 of the {name} licence")
