"""The NIE procedures that set the revenue."""

from submissions.procedures.declaration import Procedure
from submissions.procedures.nie_revenue.change_of_law import CHANGE_OF_LAW
from submissions.procedures.nie_revenue.cost_determination import COST_DETERMINATION
from submissions.procedures.nie_revenue.price_control_return import PRICE_CONTROL_RETURN
from submissions.procedures.nie_revenue.return_date import RETURN_DATE

PROCEDURES: tuple[Procedure, ...] = (PRICE_CONTROL_RETURN, RETURN_DATE, COST_DETERMINATION, CHANGE_OF_LAW)
