"""The procedures of the cap and floor licence, in the order that they are offered."""

from submissions.procedures.north_sea_link.additional_revenue import ADDITIONAL_REVENUE_SOURCE
from submissions.procedures.north_sea_link.allowed_outage import ALLOWED_OUTAGE
from submissions.procedures.north_sea_link.annual_submission import ANNUAL_SUBMISSION
from submissions.procedures.north_sea_link.availability_statement import AVAILABILITY_STATEMENT
from submissions.procedures.north_sea_link.decommissioning import (
    DECOMMISSIONING_ADJUSTMENT,
    DECOMMISSIONING_FUNDS,
)
from submissions.procedures.north_sea_link.exceptional_event import EXCEPTIONAL_EVENT, MODIFICATION
from submissions.procedures.north_sea_link.full_commissioning import FULL_COMMISSIONING
from submissions.procedures.north_sea_link.icf_methodology import ICF_METHODOLOGY
from submissions.procedures.north_sea_link.income_adjusting_event import INCOME_ADJUSTING_EVENT, LATER_NOTICE
from submissions.procedures.north_sea_link.model_modification import MODEL_MODIFICATION
from submissions.procedures.north_sea_link.non_controllable_costs import NON_CONTROLLABLE_COSTS
from submissions.procedures.north_sea_link.opex_reassessment import OPEX_NOTIFICATION, OPEX_REASSESSMENT
from submissions.procedures.north_sea_link.outage_notice import OUTAGE_NOTICE
from submissions.procedures.north_sea_link.period_assessment import PERIOD_ASSESSMENT
from submissions.procedures.north_sea_link.post_construction_review import (
    NOTICE_OF_INTENT,
    POST_CONSTRUCTION_REVIEW,
)
from submissions.procedures.north_sea_link.start_dates import EARLIER_START_DATES
from submissions.procedures.north_sea_link.true_up import LATER_TRUE_UP, TRUE_UP
from submissions.procedures.north_sea_link.within_period_adjustment import WITHIN_PERIOD_ADJUSTMENT

PROCEDURES = (
    ANNUAL_SUBMISSION,
    WITHIN_PERIOD_ADJUSTMENT,
    NON_CONTROLLABLE_COSTS,
    TRUE_UP,
    LATER_TRUE_UP,
    ADDITIONAL_REVENUE_SOURCE,
    PERIOD_ASSESSMENT,
    ICF_METHODOLOGY,
    OUTAGE_NOTICE,
    ALLOWED_OUTAGE,
    AVAILABILITY_STATEMENT,
    EXCEPTIONAL_EVENT,
    MODIFICATION,
    INCOME_ADJUSTING_EVENT,
    LATER_NOTICE,
    FULL_COMMISSIONING,
    EARLIER_START_DATES,
    NOTICE_OF_INTENT,
    POST_CONSTRUCTION_REVIEW,
    OPEX_NOTIFICATION,
    OPEX_REASSESSMENT,
    DECOMMISSIONING_ADJUSTMENT,
    DECOMMISSIONING_FUNDS,
    MODEL_MODIFICATION,
)
