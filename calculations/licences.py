"""Setting up a licence, and correcting the values that no case supplies."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from django.db import transaction
from django.http import Http404

from calculations import revisions
from calculations.engine.inputs import InputEntry, Source
from calculations.engine.regime import Preset, Regime
from calculations.explanation import SETTING
from calculations.ledger import SHARED_ENTRIES_LOCK, Position
from calculations.licence_forms import VALUES, CorrectionForm, SetUpForm, answers_from, values_from
from calculations.models import Revision
from calculations.regimes import REGIMES
from common.errors import Conflict, Invalid, Problem, Refused
from common.formats import listing
from common.locks import take_named_lock
from common.mail import queue_email
from common.wording import Family
from parties.access import licence_for, lock_licence, members, require_family, require_role
from parties.models import Licence, Organisation, User
from parties.roles import FILING_ROLES, Role, Side


def require_licence_keeper(user: User) -> None:
    require_family(user, Family.LICENCE)
    require_role(user, Role.ADMINISTRATOR, side=Side.DECIDER, to="set up or correct a licence")


def presets() -> dict[str, tuple[Regime, Preset]]:
    return {key: (regime, preset) for regime in REGIMES.values() for key, preset in regime.presets.items()}


def preset_named(key: str) -> tuple[Regime, Preset]:
    try:
        return presets()[key]
    except KeyError:
        raise Http404 from None


def preset_answers(preset: Preset) -> dict[str, Any]:
    return {"name": preset.name, **answers_from(preset.values)}


@transaction.atomic
def set_up_licence(*, user: User, preset_key: str, answers: Mapping[str, Any], today: date) -> Licence:
    """Answers that are left out take the preset's values."""
    require_licence_keeper(user)
    regime, preset = preset_named(preset_key)
    take_named_lock(SHARED_ENTRIES_LOCK)
    valid = SetUpForm(user.organisation, {**preset_answers(preset), **answers}).validated()
    code = valid["code"].upper()
    if Licence.objects.filter(code=code).exists():
        raise Invalid(f"Another licence has the code {code}.", field="code")
    from_preset = _setting(f"{preset.name} licence, as preset", today)
    typed = _setting(": ".join(filter(None, (f"Entered at set-up by {user}", valid["reason"]))), today)
    entries = [
        InputEntry(symbol, "", value, from_preset if preset.values.get(symbol) == value else typed)
        for symbol, value in values_from(valid).items()
        if value
    ]
    _refuse_the_impossible(Position(regime, entries))
    licence = Licence.objects.create(
        code=code,
        name=valid["name"],
        regime=regime.key,
        filer=_licensee(user.organisation, valid),
        decider=user.organisation,
        registered_date=today,
    )
    revisions.record(licence=licence, entries=entries, cause="Licence set up", today=today)
    return licence


def _licensee(decider: Organisation, valid: Mapping[str, Any]) -> Organisation:
    if valid["licensee"] != "new":
        return decider.sponsored.get(pk=valid["licensee"])
    if decider.sponsored.filter(name__iexact=valid["new_licensee"]).exists():
        raise Invalid("That licensee is already listed. Choose it instead.", field="new_licensee")
    return Organisation.objects.create(name=valid["new_licensee"], side=Side.FILER, sponsor=decider)


def current_values(position: Position) -> dict[str, str]:
    inputs = position.evaluation.inputs
    return {symbol: ref.term.unit.write(inputs[symbol].value) for symbol, ref in VALUES.items() if symbol in inputs}


@transaction.atomic
def correct_values(
    *, user: User, code: str, answers: Mapping[str, Any], today: date, revision: int | None = None
) -> Revision:
    """Answers that are left out keep their values. `revision` is the one that the user was looking at."""
    licence = licence_for(user, code)
    require_licence_keeper(user)
    lock_licence(licence.pk)
    position = Position.of(licence)
    held = current_values(position)
    if revision is not None and (seen := licence.revisions.filter(number=revision).first()):
        _refuse_if_stale(current_values(Position.of(licence, seen)), held)
    valid = CorrectionForm({**answers_from(held), **answers}).validated()
    source = _setting(f"Corrected by {user}: {valid['reason']}", today)
    changed = {symbol: value for symbol, value in values_from(valid).items() if value != held.get(symbol, "")}
    if not changed:
        raise Invalid("No value has been changed.")
    if "regime_start_date" in changed and licence.entries.exclude(source_kind=SETTING).exists():
        message = "The Regime Start Date cannot change once figures have been filed for its years."
        raise Refused(message, field="regime_start_date", paragraph="SC3.19")
    _refuse_the_directed(position, changed)
    entries = [InputEntry(symbol, "", value, source) for symbol, value in changed.items()]
    _refuse_the_impossible(position.supposing(entries))
    cause = f"Correction of {listing(VALUES[symbol].term.name for symbol in changed)}"
    made = revisions.record(licence=licence, entries=entries, cause=cause, today=today)
    assert made is not None
    queue_email(
        key=f"correction:{made.pk}",
        recipients=[person.email for person in members(licence.filer_id, *FILING_ROLES)],
        subject=f"{licence}: values corrected",
        template="correction.txt",
        context={"licence": licence, "revision": made, "reason": valid["reason"]},
        today=today,
    )
    return made


def _setting(label: str, today: date) -> Source:
    return Source(SETTING, label, SETTING, today)


def _refuse_if_stale(seen: Mapping[str, str], held: Mapping[str, str]) -> None:
    now = answers_from(held)
    if moved := [symbol for symbol in VALUES if seen.get(symbol) != held.get(symbol)]:
        raise Conflict(
            Problem(f"Someone else has since changed {VALUES[s].term.name} to {now.get(s, 'blank')}.", s) for s in moved
        )


def _refuse_the_directed(position: Position, symbols: Iterable[str]) -> None:
    """One administrator must not be able to undo what took two people to direct."""
    problems = [
        Problem(f"This comes from {entry.source.label}. Correct that direction instead.", symbol)
        for symbol in symbols
        for entry in position.evaluation.figure(VALUES[symbol]).entries
        if entry.source.kind != SETTING
    ]
    if problems:
        raise Refused(problems)


def _refuse_the_impossible(position: Position) -> None:
    """Only among the licence's own values. A return that they now contradict shows as a warning."""
    findings = position.regime.review(position.evaluation)
    if problems := [Problem(f.message, f.symbol, f.paragraph) for f in findings if f.impossible and not f.period]:
        raise Refused(problems)
