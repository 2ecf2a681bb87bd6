"""The procedures of CUSC Section 15, in the order that they are offered."""

from submissions.procedures.cusc.annual_wider_statement import ANNUAL_WIDER_STATEMENT
from submissions.procedures.cusc.cancellation_statement import CANCELLATION_STATEMENT
from submissions.procedures.cusc.completion_date_change import COMPLETION_DATE_CHANGE
from submissions.procedures.cusc.credit_rating import CREDIT_RATING
from submissions.procedures.cusc.fixed_election import FIXED_ELECTION
from submissions.procedures.cusc.key_consents import KEY_CONSENTS
from submissions.procedures.cusc.reconciliation import RECONCILIATION
from submissions.procedures.cusc.security import SECURITY
from submissions.procedures.cusc.tec_reduction import TEC_REDUCTION

PROCEDURES = (
    TEC_REDUCTION,
    RECONCILIATION,
    COMPLETION_DATE_CHANGE,
    FIXED_ELECTION,
    CANCELLATION_STATEMENT,
    KEY_CONSENTS,
    CREDIT_RATING,
    SECURITY,
    ANNUAL_WIDER_STATEMENT,
)
