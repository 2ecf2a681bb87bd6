"""Creating an agreement, and completing or correcting it."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.db import transaction

from agreements import published, summaries
from agreements.access import agreement_for, require_keeper
from agreements.forms import ELECTION, AgreementForm, CorrectionForm, NewAgreementForm, as_typed, values_from
from agreements.methodology import ensure_methodology
from agreements.models import Summary
from calculations import revisions
from calculations.engine.inputs import InputEntry, Source, standing
from calculations.explanation import SETTING
from calculations.ledger import CODES_LOCK, Position
from calculations.models import SharedWork
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.occasions import shape_for
from calculations.regimes.user_commitment.regime import AGREEMENT
from common.errors import Conflict, Invalid, Refused
from common.forms import Answers
from common.locks import take_named_lock
from common.mail import queue_email
from common.wording import Family
from parties.models import Licence, Organisation, User
from parties.roles import Side
from submissions.deadlines import review_duties
from submissions.matter import Records, as_entries
from submissions.notifications import recipients
from submissions.recording import take_licence


def new_agreement(company: Organisation, filer: Organisation, code: str, details: Answers, today: date) -> Licence:
    """Not yet saved."""
    return Licence(
        code=code,
        name=details["name"],
        regime=AGREEMENT.key,
        family=Family.CUSC,
        filer=filer,
        decider=company,
        registered_date=today,
        details=details,
    )


def new_user(company: Organisation, name: str) -> Organisation:
    return Organisation(name=name, side=Side.FILER, family=Family.CUSC, sponsor=company)


def setting(label: str, today: date) -> Source:
    return Source(SETTING, label, SETTING, today)


@transaction.atomic
def create_agreement(*, user: User, answers: Mapping[str, Any], today: date) -> Licence:
    company = require_keeper(user, "create an agreement")
    valid = NewAgreementForm(answers).validated()
    code, holder = valid.pop("code").upper(), valid.pop("user")
    ensure_methodology(company, today)
    take_named_lock(CODES_LOCK)
    if Licence.objects.filter(code=code).exists():
        raise Invalid(f"The code {code} is taken.", field="code")
    filer = company.sponsored.filter(name__iexact=holder).first() or new_user(company, holder)
    filer.save()
    licence = new_agreement(company, filer, code, {"name": valid["name"]}, today)
    licence.save()
    Summary.objects.create(licence=licence)
    write(licence, valid, setting(f"Entered by {user}", today), "Agreement created", today)
    return licence


def version_of(licence: Licence) -> int:
    return int(licence.details.get("version", 1))


@transaction.atomic
def correct_agreement(
    *, user: User, code: str, answers: Mapping[str, Any], version: int | None, today: date
) -> Licence:
    """Answers that are left out stay as they are."""
    licence = agreement_for(user, code)
    require_keeper(user, "change an agreement")
    take_licence(licence, today)
    licence.refresh_from_db()
    held = as_typed(licence.details)
    form = CorrectionForm({**held, **answers})
    if version not in (None, version_of(licence)):
        stale = "Someone else has changed this agreement since you opened it."
        raise Conflict([*Conflict(stale).problems, *form.differences(held, form.normalise(form.data))])
    valid = form.validated()
    reason = valid.pop("reason")
    if valid == AgreementForm(held).valid_so_far():
        raise Invalid("Nothing has been changed.")
    write(licence, valid, setting(f"Changed by {user}: {reason}", today), "Agreement changed", today)
    queue_email(
        key=f"agreement:{licence.pk}:{version_of(licence)}",
        recipients=recipients(licence, Side.FILER),
        subject=f"{licence}: the agreement’s particulars have changed",
        template="agreement_changed.txt",
        context={"licence": licence, "reason": reason},
        today=today,
    )
    return licence


def write(licence: Licence, answers: Answers, source: Source, cause: str, today: date) -> None:
    """The caller holds the agreement's lock."""
    position = Position.of(licence)
    held = {entry.key: entry for entry in standing(position.entries) if entry.source.reference == SETTING}
    wanted = {entry.key: entry for entry in as_entries(values_from({**licence.details, **answers}), source)}
    entries = [
        *(InputEntry(entry.symbol, entry.period, None, source) for key, entry in held.items() if key not in wanted),
        *(entry for key, entry in wanted.items() if key not in held or held[key].value != entry.value),
    ]
    _refuse_the_impossible(position, entries)
    after = position.supposing(entries)
    if revision := published.latest_revision(licence.decider_id):
        entries += published.differences(after, revision, today)
        Summary.objects.filter(licence=licence).update(published_revision=revision.number)
    licence.details = {**licence.details, **answers, "version": licence.details.get("version", 0) + 1}
    licence.name = licence.details["name"]
    licence.save(update_fields=["name", "details"])
    licence.shared_works.all().delete()
    names = {work["shared"].casefold() for work in licence.details.get("works", ()) if work["shared"]}
    mw = summaries.particulars(after.evaluation)["held_mw"]
    SharedWork.objects.bulk_create(SharedWork(licence=licence, name=name, mw=mw) for name in names)
    revisions.record(licence=licence, entries=entries, cause=cause, today=today)
    review_duties(Records(licence), today)


def _refuse_the_impossible(position: Position, entries: list[InputEntry]) -> None:
    changed = {entry.symbol for entry in entries}
    if position.evaluation.has(i.election_date) and changed & set(ELECTION):
        raise Refused(
            "There has been an election, which cannot be changed.", field=ELECTION[0], paragraph="Part Two 6.2"
        )
    after = position.supposing(entries).evaluation
    reduced = sum(after.value(i.reduction_mw(each)) for each in shape_for(after).reductions)
    if after.value(i.capacity_mw) < reduced:
        raise Refused(
            "More capacity than that has already been given up.", field="capacity_mw", paragraph="Part Two 3.1"
        )
