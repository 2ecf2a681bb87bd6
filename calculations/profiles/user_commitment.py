"""Agreements, and The Company's own ledger. The `agreements` package keeps and shows them."""

from dataclasses import replace

from calculations.profiles.profile import Link, Profile
from calculations.regimes.user_commitment.regime import AGREEMENT, METHODOLOGY
from common.wording import Family

COMPANY = Profile(regime=METHODOLOGY, family=Family.CUSC, noun="agreement", text="CUSC Section 15")
PROFILE = replace(
    COMPANY, regime=AGREEMENT, links=(Link("Get a quote", "quote"), Link("Its securities", "log", "security"))
)
