"""The reports of payments and of securities."""

from collections.abc import Collection
from datetime import date

from django.db.models import BigIntegerField, F, OuterRef, Q, Subquery, TextField
from django.db.models.functions import Cast, Left, Round
from django.utils.text import slugify

from agreements.access import securities_for
from calculations.regimes.user_commitment.periods import FinancialYear
from common.dates import DAY
from common.wording import Family
from parties.models import User
from reports.tallies.cases import identity, licence_identity
from reports.tallies.declaration import Column, Detail, Layout, Report, Rows, Unit, bands
from submissions.access import payments_for
from submissions.models import Case
from submissions.outcomes import VOID
from submissions.procedures.cusc import statements


def _years(found: Collection[str]) -> dict[str, str]:
    return {key: FinancialYear(int(key)).label for key in sorted(found)}


def _payments(user: User, today: date) -> Layout:
    payments = payments_for(user)
    ways = [
        Column(
            slugify(f"{payer} to {payee}"), f"{payer} pays {payee}", Q(payer=payer, payee=payee), Unit.MONEY, "pence"
        )
        for payer, payee in payments.order_by("payer", "payee").values_list("payer", "payee").distinct()
    ]
    return Layout(
        payments.order_by("date", "case", "pk"),
        Rows("Financial Year", Cast("financial_year", TextField()), _years),
        [*ways, Column("payments", "Payments")],
        [column.key for column in ways],
        identity("case__"),
        [
            Detail("date", "Date", "date", Unit.DATE),
            Detail("purpose", "What for", "purpose"),
            Detail("payer", "Who pays", "payer"),
            Detail("payee", "Who is paid", "payee"),
            Detail("amount", "Amount", "pence", Unit.MONEY),
        ],
        is_stacked=False,
    )


PAYMENTS = Report(
    key="payments",
    title="Payments",
    purpose="What directions have made payable, by Financial Year and by who pays.",
    notes=(
        "Each sum is as its standing direction states it, before any VAT or payment uplift. It follows a correction, "
        "and goes if the direction is revoked. This does not say whether it has been paid.",
        "A sum falls in the year that it is for, and is counted once. The list behind each number says what it is.",
    ),
    layout=_payments,
    noun="payment",
    date_field="date",
    date_label="Dated",
    licence_field="case__licence__code",
    procedure_field="case__procedure",
)


def _pence(name: str) -> Cast:
    return Cast(Round(F(f"summary__{name}") * 100), BigIntegerField())


def _shortfalls(user: User, today: date) -> Layout:
    def by(days: int) -> Q:
        return Q(summary__due_date__lte=today + days * DAY)

    period_key = Left(Cast(OuterRef("summary__period_start"), TextField()), len("2027-04"))
    stated = Case.objects.filter(licence=OuterRef("pk"), procedure=statements.KEY, period=period_key)
    return Layout(
        securities_for(user, show="shortfall"),
        bands(
            "Security due",
            ("long-overdue", "Over 28 days ago", by(-29)),
            ("overdue", "1 to 28 days ago", by(-1)),
            ("week", "Within 7 days", by(7)),
            ("month", "In 8 to 28 days", by(28)),
            otherwise=("later", "Later"),
        ),
        [
            Column("agreements", "Agreements short of cover"),
            Column("required", "Required", unit=Unit.MONEY, of=_pence("required")),
            Column("cover", "Cover", unit=Unit.MONEY, of=_pence("cover")),
            Column("shortfall", "Shortfall", unit=Unit.MONEY, of=_pence("shortfall")),
        ],
        ("shortfall", "cover"),
        [
            Detail("reference", "Statement", Subquery(stated.exclude(outcome__in=VOID).values("reference")[:1])),
            *licence_identity(),
        ],
        [
            Detail("period_start", "Period from", "summary__period_start", Unit.DATE),
            Detail("due_date", "Security due", "summary__due_date", Unit.DATE),
            *(Detail(name, name.title(), _pence(name), Unit.MONEY) for name in ("required", "cover", "shortfall")),
        ],
    )


SECURITY_SHORTFALLS = Report(
    key="security-shortfalls",
    title="Security shortfalls",
    purpose="Agreements whose security is less than their statement requires.",
    notes=(
        "Each agreement counts once, for the first Security Period in which it is short of cover.",
        "The figures are those of the register of securities. A security counts once it has been accepted.",
    ),
    layout=_shortfalls,
    is_for=lambda user: user.family == Family.CUSC,
    noun="agreement",
    date_field="summary__due_date",
    date_label="Due",
    licence_field="code",
    procedure_field="",
    digest=("agreements", "shortfall"),
)
