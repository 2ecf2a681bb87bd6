"""The filer's consent to a direction that cannot be made without it."""

from parties.roles import Role, Side
from submissions.clocks import actions
from submissions.forms import ReasonForm
from submissions.matter import Matter
from submissions.steps.base import Step


class Consent(Step):
    key = actions.CONSENT
    form = ReasonForm
    side, roles = Side.FILER, (Role.SIGNATORY,)

    def obstacle(self, matter: Matter) -> str:
        return "The licensee has already agreed." if matter.history.has_consent else ""


class WithdrawConsent(Step):
    key = actions.WITHDRAW_CONSENT
    label, done = "Withdraw consent", "Consent withdrawn"
    form = ReasonForm
    side, roles = Side.FILER, (Role.SIGNATORY,)
    after_closing = comes_last = True

    def obstacle(self, matter: Matter) -> str:
        history = matter.history
        return "" if history.has_consent and history.is_live else "There is no consent to withdraw."
