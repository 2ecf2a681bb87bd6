"""What one organisation's proposals are filed under. It has no values and no figures."""

from calculations.profiles.profile import Profile
from calculations.regimes.code_modification import CODE_MODIFICATION
from common.wording import Family

PROFILE = Profile(regime=CODE_MODIFICATION, family=Family.CUSC, text="the CUSC", template="modifications/proposer.html")
