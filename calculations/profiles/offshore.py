from calculations.profiles.profile import Profile
from calculations.regimes.offshore.regime import OFFSHORE
from common.wording import Family

PROFILE = Profile(regime=OFFSHORE, family=Family.CUSC, text="CUSC Section 14")
