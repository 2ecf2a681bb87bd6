from calculations.profiles.profile import Profile
from calculations.regimes.interruption.regime import INTERRUPTION
from common.wording import Family

PROFILE = Profile(regime=INTERRUPTION, family=Family.CUSC, text="CUSC Section 11")
