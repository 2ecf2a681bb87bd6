"""The Company's own ledger: its annual wider statements, the rate of VAT and the start of Part Two 8."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import transaction

from agreements import runs
from agreements.access import require_keeper
from agreements.models import Run
from agreements.published import methodology_of
from calculations import revisions
from calculations.engine.inputs import Source
from calculations.explanation import SETTING
from calculations.ledger import CODES_LOCK
from calculations.regimes.user_commitment import inputs as i
from calculations.regimes.user_commitment.periods import on_day
from calculations.regimes.user_commitment.regime import METHODOLOGY
from common import fields
from common.formats import plain
from common.forms import AnswerForm, Section
from common.locks import take_named_lock
from common.mail import queue_email
from common.wording import Family
from parties.access import lock_licence
from parties.models import Licence, Organisation, User
from submissions.clocks import actions
from submissions.matter import Matter, as_entries
from submissions.models import Event


@transaction.atomic
def ensure_methodology(company: Organisation, today: date) -> Licence:
    if held := methodology_of(company.pk):
        return held
    take_named_lock(CODES_LOCK)
    if held := methodology_of(company.pk):
        return held
    made = Licence.objects.create(
        code=f"CUSC{company.pk}" if Licence.objects.filter(code="CUSC").exists() else "CUSC",
        name="All agreements",
        regime=METHODOLOGY.key,
        family=Family.CUSC,
        filer=company,
        decider=company,
        registered_date=today,
    )
    revisions.add_revision(made, 0, "Set up", today)
    return made


def after_event(matter: Matter, event: Event) -> None:
    if matter.licence.regime != METHODOLOGY.key:
        return
    if event.action == actions.OPEN_CONSULTATION:
        _tell_parties(matter, event)
    if event.revision:
        title = f"Recomputing after {matter.case}, {matter.procedure.name} for {matter.case.period_label}"
        runs.start(matter.licence.decider, Run.Kind.RECOMPUTE, title, event.actor, matter.today)


def _tell_parties(matter: Matter, event: Event) -> None:
    """Part Two 4.2 wants emails to CUSC Parties, as well as the notice on the website."""
    closes = date.fromisoformat(event.answers["closes"])
    if closes < matter.today:
        return
    people = User.objects.filter(organisation__sponsor=matter.licence.decider, is_active=True)
    queue_email(
        key=f"parties:{event.pk}",
        recipients=people.values_list("email", flat=True),
        subject=f"Consultation on the {matter.procedure.name} for {matter.case.period_label}",
        template="wider_consultation.txt",
        context={"matter": matter, "event": event, "closes": closes},
        today=matter.today,
    )


class SettingsForm(AnswerForm):
    vat_rate = fields.Quantity(label="Rate of VAT", suffix="%", maximum=100, required=False)
    vat_from = fields.Date(label="In force from", required=False)
    interconnectors_from = fields.Date(
        label="Implementation Date of CMP222",
        help_text="Interconnectors get statements from the first period at least six months later. Part Two 8.2.",
        required=False,
    )

    sections = {
        "vat_rate": Section("VAT", "Earlier rates stay in force for their own dates."),
        "interconnectors_from": Section("Interconnectors"),
    }

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("vat_from") or not data.get("interconnectors_from"):
            self.require("vat_rate", "Give the rate of VAT.")
        if data.get("vat_rate") is not None:
            self.require("vat_from", "Give the date from which the rate is in force.")


@transaction.atomic
def record_settings(*, user: User, answers: Mapping[str, Any], today: date) -> Run:
    company = require_keeper(user, "record a rate or a setting")
    valid = SettingsForm(answers).validated()
    methodology = ensure_methodology(company, today)
    lock_licence(methodology.pk)
    values = {i.interconnectors_from: valid["interconnectors_from"]} if valid["interconnectors_from"] else {}
    if valid["vat_from"]:
        values[i.vat_rate(on_day(date.fromisoformat(valid["vat_from"])))] = plain(Decimal(valid["vat_rate"]) / 100)
    entries = as_entries(values, Source(SETTING, f"Entered by {user}", SETTING, today))
    revisions.record(licence=methodology, entries=entries, cause="A rate or a setting was recorded", today=today)
    return runs.start(company, Run.Kind.RECOMPUTE, "Recomputing after a change to VAT or a setting", user, today)
