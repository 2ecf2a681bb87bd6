"""Why a figure is what it is: everything that its page and its API route say."""

from dataclasses import dataclass

from django.http import Http404
from django.urls import reverse

from calculations.engine.evaluation import Figure
from calculations.engine.inputs import InputEntry, Source
from calculations.engine.terms import Input, split_key
from calculations.engine.working import Mention, Tokens, in_symbols, in_values
from calculations.figures import Stated, slug_of
from calculations.ledger import Position
from common.readings import READINGS, Reading

RELEASE, SETTING, PUBLISHED = "release", "setting", "published"


def source_url(source: Source) -> str:
    if source.kind == RELEASE:
        return reverse("release", args=[source.reference])
    if source.kind == PUBLISHED:
        return reverse("published-values")
    if source.kind == SETTING or not source.reference:
        return ""
    return reverse("case", args=[source.reference.partition("/")[0]])


@dataclass(frozen=True)
class Piece:
    """A run of a formula's text, which links to a figure if it stands for one."""

    text: str
    url: str = ""
    title: str = ""
    symbol: str = ""
    period: str = ""


@dataclass(frozen=True)
class Origin:
    entry: InputEntry
    shown: str
    url: str


@dataclass(frozen=True)
class Explanation:
    figure: Stated
    formula: list[Piece]
    with_values: list[Piece]
    uses: list[Stated]
    origins: list[Origin]
    # Why an input has no entry.
    absence: str
    readings: list[Reading]
    inherited_readings: list[Reading]

    @property
    def formula_text(self) -> str:
        return "".join(piece.text for piece in self.formula)

    @property
    def values_text(self) -> str:
        return "".join(piece.text for piece in self.with_values)


def explain(position: Position, slug: str, base_url: str) -> Explanation:
    figure = _find(position, slug)
    reference, evaluation = figure.reference, position.evaluation
    term = reference.term

    def pieces(tokens: Tokens) -> list[Piece]:
        return [
            _linked(token, base_url, token.reference.key in evaluation.figures)
            if isinstance(token, Mention)
            else Piece(token)
            for token in tokens
        ]

    is_input = isinstance(term, Input)
    beneath = {reading for used in figure.foundations() for reading in used.reference.term.readings}
    return Explanation(
        figure=Stated.of(figure, base_url),
        formula=[] if is_input else pieces(in_symbols(figure)),
        with_values=[] if is_input or figure.value is None else pieces(in_values(figure)),
        uses=[Stated.of(used, base_url) for used in figure.uses.values()],
        origins=[
            Origin(entry, term.unit.show(term.unit.read(entry.value)), source_url(entry.source))
            for entry in figure.entries
            if entry.value
        ],
        absence=term.absent.format(period=reference.period_label)
        if isinstance(term, Input) and not figure.entries
        else "",
        readings=[READINGS[reading] for reading in term.readings],
        inherited_readings=[reading for key, reading in READINGS.items() if key in beneath - set(term.readings)],
    )


def _find(position: Position, slug: str) -> Figure:
    position.regime.figures(position.evaluation)
    for key, figure in position.evaluation.figures.items():
        if slug in (key, slug_of(key)):
            return figure
    raise Http404


def _linked(mention: Mention, base_url: str, was_used: bool) -> Piece:
    reference = mention.reference
    symbol, period = ("", "") if mention.text else split_key(reference.key)
    url = f"{base_url}{slug_of(reference.key)}/" if was_used else ""
    title = ", ".join(filter(None, (reference.term.name, reference.period_label)))
    return Piece(str(mention), url, title, symbol, period)
