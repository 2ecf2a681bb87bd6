"""How a Connection Site is set up and shown."""

from datetime import date
from typing import Any

from calculations.engine.evaluation import Evaluation
from calculations.figures import Figures
from calculations.ledger import Position
from calculations.licence_forms import ValuesForm, field_for
from calculations.profiles.profile import Link, Profile
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption import payment as p
from calculations.regimes.interruption.claims import Claim, claims_in
from calculations.regimes.interruption.regime import INTERRUPTION
from calculations.tables import Cell, Table
from common.formats import long_moment
from common.wording import Family


class SiteValuesForm(ValuesForm):
    tec_mw = field_for(i.tec_mw, help_text="Each claim starts with this, and can say what it was at the time.")
    interconnector = field_for(
        i.interconnector,
        help_text="It is paid on its whole Transmission Entry Capacity, and for days at the average rate alone.",
        required=False,
    )
    claim_days = field_for(
        i.claim_days,
        help_text="From the end of the interruption. A later claim is taken, and flagged.",
        places=0,
        minimum=1,
        maximum=3650,
    )


def _case_of(evaluation: Evaluation, claim: Claim) -> str:
    entered = i.kind(claim) if claim.interruption else i.payment_made(claim.payment(claim.payment_numbers[0]))
    return evaluation.inputs[entered.key].entries[0].source.reference.partition("/")[0]


def _overview(position: Position, figures: Figures, _today: date) -> dict[str, Any]:
    evaluation = position.evaluation
    claims: list[list[Cell | str]] = []
    payments: list[list[Cell | str]] = []
    for claim in reversed(claims_in(evaluation).values()):
        case, span = _case_of(evaluation, claim), claim.interruption
        about = [span.kind.label, long_moment(span.start), long_moment(span.end)] if span else ["Since refused", "", ""]
        amounts = (series(claim) for series in (p.payment, p.paid, p.balance))
        claims.append([case, *about, *(Cell.stated(figures.get(each.key)) for each in amounts)])
        for made in map(claim.payment, reversed(claim.payment_numbers)):
            payments.append([case, *(Cell.stated(figures.get(each(made).key)) for each in (i.paid_on, i.payment_made))])
    tables = [
        Table(
            "Approved claims", ("Claim", "Kind", "From", "To", "Interruption Payment", "Paid", "Left to pay"), claims
        ),
        Table("Payments", ("Claim", "Date", "Paid to the User"), payments, "A repayment by the User is negative."),
    ]
    return {"tables": [table for table in tables if table.rows], "empty": "No claim has been approved at this site."}


PROFILE = Profile(
    regime=INTERRUPTION,
    family=Family.CUSC,
    noun="Connection Site",
    text="CUSC Section 11",
    values_form=SiteValuesForm,
    is_named_by_preset=False,
    overview=_overview,
    links=(Link("All claims", "log", "interruption-claim"),),
)
