"""The NIE procedures that report on the revenue, or end the restriction."""

from submissions.procedures.declaration import Procedure
from submissions.procedures.nie_reporting.disapplication import DISAPPLICATION
from submissions.procedures.nie_reporting.investment_report import INVESTMENT_REPORT
from submissions.procedures.nie_reporting.recovery_statement import RECOVERY_STATEMENT
from submissions.procedures.nie_reporting.related_party_accounts import RELATED_PARTY_ACCOUNTS
from submissions.procedures.nie_reporting.tariff_change_forecast import TARIFF_CHANGE_FORECAST
from submissions.procedures.nie_reporting.tax_report import TAX_REPORT

PROCEDURES: tuple[Procedure, ...] = (
    TARIFF_CHANGE_FORECAST,
    RECOVERY_STATEMENT,
    INVESTMENT_REPORT,
    TAX_REPORT,
    RELATED_PARTY_ACCOUNTS,
    DISAPPLICATION,
)
