"""Emails are rows first. A worker sends them after the transaction commits."""

import hashlib
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.template import engines

from common.dispatch import queue_after_commit
from common.models import Email

SEND_TASK = "common.tasks.send_emails"


def queue_email(
    *,
    key: str,
    recipients: Iterable[str],
    subject: str,
    template: str,
    context: Mapping[str, Any],
    today: date,
) -> None:
    """Write one plain-text email for each recipient. A key already used for them writes nothing."""
    body = engines["text"].get_template(template).render({**context, "site": settings.SITE_URL})
    emails = [
        Email(
            key=_key_for(key, recipient),
            recipient=recipient,
            subject=" ".join(subject.split()),
            body=body.strip() + "\n",
            written_date=today,
        )
        for recipient in sorted(set(recipients))
    ]
    if emails:
        Email.objects.bulk_create(emails, ignore_conflicts=True)
        queue_after_commit(SEND_TASK)


def _key_for(key: str, recipient: str) -> str:
    return f"{key}:{hashlib.sha256(recipient.encode()).hexdigest()[:32]}"


def yet_to_be_told(key: str, recipients: Iterable[str]) -> list[str]:
    """Those for whom a key has not been used. It saves working out an email that nobody would be sent."""
    wanted = {_key_for(key, recipient): recipient for recipient in recipients}
    written = set(Email.objects.filter(key__in=wanted).values_list("key", flat=True))
    return [recipient for each, recipient in wanted.items() if each not in written]


def deliver(email: Email) -> None:
    # A steady Message-ID lets a mail client drop the copy sent if a worker dies before noting the first.
    identity = hashlib.sha256(f"{email.key}{email.created_at.timestamp()}".encode()).hexdigest()[:32]
    headers = {"Message-ID": f"<{identity}@licence-docket>", "Auto-Submitted": "auto-generated"}
    EmailMessage(email.subject, email.body, to=[email.recipient], headers=headers).send()
