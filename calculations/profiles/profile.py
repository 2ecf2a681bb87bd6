"""What the pages, letters and reminders need to know about one kind of licence."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from calculations.engine.regime import Regime
from calculations.figures import Figures
from calculations.ledger import Position
from calculations.licence_forms import CorrectionForm, SetUpForm, ValuesForm
from common.business_days import ENGLAND_AND_WALES
from common.wording import Family
from parties.models import AGREEMENT_REGIMES


@dataclass(frozen=True)
class Link:
    """To a page whose address takes the licence's code, and perhaps one more argument."""

    text: str
    route: str
    argument: str = ""


@dataclass(frozen=True, kw_only=True)
class Profile:
    regime: Regime
    family: Family = Family.LICENCE
    # What one of them is called.
    noun: str = "licence"
    # What a letter's paragraph is part of.
    text: str = "the {name} licence"
    region: str = ENGLAND_AND_WALES
    # Its own values, asked at set-up and open to correction.
    values_form: type[ValuesForm] | None = None
    is_named_by_preset: bool = True
    fixed_once_used: tuple[str, ...] = ()
    # The stock template shows `tables`, a `chart` above them, and `empty` if there are none.
    template: str = "calculations/overview.html"
    overview: Callable[[Position, Figures, date], Mapping[str, Any]] = lambda *_: {}
    links: tuple[Link, ...] = ()

    @property
    def page(self) -> str:
        return "agreement" if self.regime.key in AGREEMENT_REGIMES else "licence"

    @cached_property
    def set_up_form(self) -> type[SetUpForm]:
        return type(SetUpForm.__name__, (SetUpForm, self.values_form or ValuesForm), {})

    @cached_property
    def correction_form(self) -> type[CorrectionForm]:
        return type(CorrectionForm.__name__, (CorrectionForm, self.values_form or ValuesForm), {})
