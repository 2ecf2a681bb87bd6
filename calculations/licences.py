"""Setting up a licence, and correcting the values that no case supplies."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from django.db import transaction
from django.http import Http404

from calculations import revisions
from calculations.engine.inputs import InputEntry, Source
from calculations.engine.regime import Preset
from calculations.engine.terms import Reference, split_key
from calculations.explanation import SETTING
from calculations.ledger import CODES_LOCK, SHARED_ENTRIES_LOCK, Position
from calculations.models import Revision
from calculations.profiles import PROFILES, profile_of
from calculations.profiles.profile import Profile
from common.errors import Conflict, Invalid, Problem, Refused
from common.formats import listing
from common.locks import take_named_lock
from common.mail import queue_email
from common.wording import say
from parties.access import licence_for, lock_licence, members, require_role
from parties.models import Licence, Organisation, User
from parties.roles import FILING_ROLES, Role, Side


def require_licence_keeper(user: User) -> None:
    require_role(user, Role.ADMINISTRATOR, side=Side.DECIDER, to="set this up or correct it")


def presets_for(user: User) -> dict[str, tuple[Profile, Preset]]:
    profiles = (each for each in PROFILES.values() if each.family == user.family)
    return {key: (profile, preset) for profile in profiles for key, preset in profile.regime.presets.items()}


def preset_for(user: User, key: str) -> tuple[Profile, Preset]:
    if (found := presets_for(user).get(key)) is None:
        raise Http404
    require_licence_keeper(user)
    return found


def preset_answers(profile: Profile, preset: Preset) -> dict[str, Any]:
    return {
        "name": preset.name if profile.is_named_by_preset else "",
        **profile.set_up_form.answers_from(preset.values),
    }


@transaction.atomic
def set_up_licence(*, user: User, preset_key: str, answers: Mapping[str, Any], today: date) -> Licence:
    """Answers that are left out take the preset's values."""
    profile, preset = preset_for(user, preset_key)
    take_named_lock(SHARED_ENTRIES_LOCK)
    take_named_lock(CODES_LOCK)
    valid = profile.set_up_form(user.organisation, {**preset_answers(profile, preset), **answers}).validated()
    code = valid["code"].upper()
    if Licence.objects.filter(code=code).exists():
        raise Invalid(f"The code {code} is taken.", field="code")
    from_preset = _setting(f"{preset.name}, as preset", today)
    typed = _setting(": ".join(filter(None, (f"Entered at set-up by {user}", valid["reason"]))), today)
    entries = [
        InputEntry(*split_key(key), value, from_preset if preset.values.get(key) == value else typed)
        for key, value in {**preset.values, **profile.set_up_form.values_from(valid)}.items()
        if value
    ]
    _refuse_the_impossible(Position(profile.regime, entries))
    licence = Licence.objects.create(
        code=code,
        name=valid["name"],
        regime=profile.regime.key,
        family=profile.family,
        filer=_holder(user.organisation, valid),
        decider=user.organisation,
        registered_date=today,
    )
    if not revisions.record(licence=licence, entries=entries, cause="Set up", today=today):
        revisions.add_revision(licence, 0, "Set up", today)
    return licence


def _holder(decider: Organisation, valid: Mapping[str, Any]) -> Organisation:
    if valid.get("licensee", "new") != "new":
        return decider.sponsored.get(pk=valid["licensee"])
    name = valid.get("holder") or valid["new_licensee"]
    known = decider.sponsored.filter(name__iexact=name).first()
    if known and "licensee" in valid:
        raise Invalid("That licensee is already listed. Choose it instead.", field="new_licensee")
    return known or Organisation.objects.create(name=name, side=Side.FILER, family=decider.family, sponsor=decider)


def settable(licence: Licence) -> Profile:
    """An agreement's values have pages of their own."""
    if (profile := profile_of(licence)).values_form is None:
        raise Http404
    return profile


def current_values(profile: Profile, position: Position) -> dict[str, str]:
    held, asked = position.evaluation.inputs, profile.correction_form.inputs()
    return {symbol: ref.term.unit.write(held[symbol].value) for symbol, ref in asked.items() if symbol in held}


@transaction.atomic
def correct_values(
    *, user: User, code: str, answers: Mapping[str, Any], today: date, revision: int | None = None
) -> Revision:
    """Answers that are left out keep their values. `revision` is the one that the user was looking at."""
    licence = licence_for(user, code)
    profile = settable(licence)
    form, inputs = profile.correction_form, profile.correction_form.inputs()
    require_licence_keeper(user)
    lock_licence(licence.pk)
    position = Position.of(licence)
    held = current_values(profile, position)
    if revision is not None and (seen := licence.revisions.filter(number=revision).first()):
        _refuse_if_stale(profile, current_values(profile, Position.of(licence, seen)), held)
    valid = form({**form.answers_from(held), **answers}).validated()
    source = _setting(f"Corrected by {user}: {valid['reason']}", today)
    changed = {symbol: value for symbol, value in form.values_from(valid).items() if value != held.get(symbol, "")}
    if not changed:
        raise Invalid("No value has been changed.")
    for symbol in profile.fixed_once_used:
        if symbol in changed and licence.entries.exclude(source_kind=SETTING).exists():
            term = inputs[symbol].term
            message = f"The {term.name} cannot change once figures have been filed for its years."
            raise Refused(message, field=symbol, paragraph=term.paragraph)
    _refuse_the_directed(licence, position, (inputs[symbol] for symbol in changed))
    entries = [InputEntry(symbol, "", value, source) for symbol, value in changed.items()]
    _refuse_the_impossible(position.supposing(entries))
    cause = f"Correction of {listing(inputs[symbol].term.name for symbol in changed)}"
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


def _refuse_if_stale(profile: Profile, seen: Mapping[str, str], held: Mapping[str, str]) -> None:
    now, inputs = profile.correction_form.answers_from(held), profile.correction_form.inputs()
    if moved := [symbol for symbol in inputs if seen.get(symbol) != held.get(symbol)]:
        raise Conflict(
            Problem(f"Someone else has since changed {inputs[s].term.name} to {now.get(s, 'blank')}.", s) for s in moved
        )


def _refuse_the_directed(licence: Licence, position: Position, changed: Iterable[Reference]) -> None:
    """One administrator must not be able to undo what took two people to direct."""
    problems = [
        Problem(
            f"This comes from {entry.source.label}. {say(licence.family, 'Correct that direction instead.')}", each.key
        )
        for each in changed
        for entry in position.evaluation.figure(each).entries
        if entry.source.kind != SETTING
    ]
    if problems:
        raise Refused(problems)


def _refuse_the_impossible(position: Position) -> None:
    """Only among the licence's own values. A return that they now contradict shows as a warning."""
    findings = position.regime.review(position.evaluation)
    if problems := [Problem(f.message, f.symbol, f.paragraph) for f in findings if f.impossible and not f.period]:
        raise Refused(problems)
