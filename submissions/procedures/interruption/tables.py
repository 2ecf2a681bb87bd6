"""A claim line by line, for its pages, the API and the letter."""

from collections.abc import Iterator

from calculations.engine.evaluation import Evaluation
from calculations.engine.terms import Reference, split_key
from calculations.published.settlement import SettlementPeriod
from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption import market
from calculations.regimes.interruption import payment as p
from calculations.regimes.interruption.claims import Claim
from calculations.regimes.interruption.periods import Line
from calculations.regimes.interruption.regime import TOTALS
from calculations.regimes.user_commitment.periods import FinancialYear, year_of
from calculations.tables import Cell, Table
from common.formats import LONDON

Row = list[Cell | str]
_MOST_DAYS_SHOWN_OPEN = 31
_PRICE_SYMBOLS = (i.system_buy_price.term.symbol, i.index_price.term.symbol)


def claim_tables(evaluation: Evaluation, claim: Claim) -> list[Table]:
    span = claim.interrupted
    totals: list[Row] = [[series.term.name, Cell.of(evaluation, series(claim))] for series in TOTALS]
    columns = ("Settlement Period", "From", "Price", "Payment")
    tables = [
        Table("What it comes to", ("Part", "Amount"), totals),
        Table(
            "Settlement Periods at the System Buy Price",
            columns,
            [_period_row(evaluation, claim, period) for period in span.buy_price_periods],
            "Each is paid for half an hour of the Affected MW. Choose any figure to see its working.",
        ),
        Table(
            "Settlement Periods at the Market Price",
            columns,
            [_period_row(evaluation, claim, period) for period in span.market_periods],
            "A price marked as replaced was zero, or had no volume, so the last positive one is used (paragraph 4).",
        ),
        Table(
            "Calendar days",
            ("Day", "Average rate", "Actual rate", "Payment"),
            list(_day_rows(evaluation, claim)),
            "Each is paid at the higher rate, or to an Interconnector Owner at the average rate.",
            folded=len(span.days) > _MOST_DAYS_SHOWN_OPEN,
        ),
        Table("Where the prices come from", ("Vintage", "Prices used"), _vintage_rows(evaluation, claim)),
    ]
    return [table for table in tables if table.rows]


def changes_table(evaluation: Evaluation, decided: Claim, afresh: Claim) -> list[Table]:
    """The lines that would be priced otherwise today."""
    rows: list[Row] = []
    for line in decided.interrupted.lines:
        before, after = (_rate(claim, line) for claim in (decided, afresh))
        was, now = ("" if each is None else evaluation.figure(each).value for each in (before, after))
        if was != now:
            cells = ["Paid elsewhere" if each is None else Cell.of(evaluation, each) for each in (before, after)]
            rows.append([line.label, *cells])
    return [Table("What has changed since the decision", ("Line", "As decided", "Today"), rows)] if rows else []


def _rate(claim: Claim, line: Line) -> Reference | None:
    if line.key in claim.paid_elsewhere:
        return None
    if not isinstance(line, SettlementPeriod):
        return p.daily_rate(claim.at(FinancialYear(year_of(line.day))))
    return (i.system_buy_price if line in claim.interrupted.buy_price_periods else market.market_price)(claim.at(line))


def _origin(evaluation: Evaluation, key: str) -> str:
    """See `Sourced`."""
    return evaluation.inputs[key].entries[0].source.label.partition(", used in ")[0]


def _left_out(evaluation: Evaluation, claim: Claim, line: Line) -> Cell:
    return Cell("Nil", note=_origin(evaluation, i.paid_elsewhere(claim.at(line)).key))


def _period_row(evaluation: Evaluation, claim: Claim, period: SettlementPeriod) -> Row:
    named: Row = [period.label, f"{period.start.astimezone(LONDON):%H:%M %Z}"]
    if (price := _rate(claim, period)) is None:
        return [*named, "", _left_out(evaluation, claim, period)]
    if period in claim.interrupted.buy_price_periods:
        return [*named, Cell.of(evaluation, price), Cell.of(evaluation, p.buy_price_payment(claim.at(period)))]
    amount = Cell.of(evaluation, p.market_price_payment(claim.at(period)))
    return [*named, Cell.of(evaluation, price, _replacement(evaluation, claim, period)), amount]


def _replacement(evaluation: Evaluation, claim: Claim, period: SettlementPeriod) -> str:
    def published(each: SettlementPeriod) -> Reference:
        return market.published_market_price(claim.at(each))

    if evaluation.figure(market.market_price(claim.at(period))).value is None or evaluation.value(published(period)):
        return ""
    used = period
    while evaluation.value(published(used)) <= 0:
        used = used.shifted(-1)
    day = "" if used.day == period.day else f"{used.day.day} {used.day:%B}, "
    return f"Replaced: {day}period {used.number}"


def _day_rows(evaluation: Evaluation, claim: Claim) -> Iterator[Row]:
    has_actual = not evaluation.value(i.is_interconnector(claim))
    cells: dict[int, Row] = {
        year.of.number: [
            Cell.of(evaluation, p.average_daily_rate(year)),
            Cell.of(evaluation, p.actual_daily_rate(year)) if has_actual else "Not used",
            Cell.of(evaluation, p.day_payment(year)),
        ]
        for year in map(claim.at, claim.days_by_year)
    }
    for each in claim.interrupted.days:
        if each.key in claim.paid_elsewhere:
            yield [each.label, "", "", _left_out(evaluation, claim, each)]
        else:
            yield [each.label, *cells[year_of(each.day)]]


def _vintage_rows(evaluation: Evaluation, claim: Claim) -> list[Row]:
    used: dict[str, int] = {}
    for key in evaluation.inputs:
        symbol, period = split_key(key)
        if symbol in _PRICE_SYMBOLS and period.startswith(f"{claim.key}-"):
            origin = _origin(evaluation, key)
            used[origin] = used.get(origin, 0) + 1
    return [[origin, str(times)] for origin, times in used.items()]
