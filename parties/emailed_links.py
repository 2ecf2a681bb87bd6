"""Emails with a secret link. The stored text keeps the link only until it is sent, used or out of date."""

import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django.conf import settings
from django.db.models import Q, QuerySet
from django.utils import timezone

from common.mail import queue_email
from common.models import Email
from parties.models import EmailedLink

REMOVED = "[The link has been removed, because it has been sent, used, replaced or has expired.]"


def send(*, token_hash: str, expires_at: datetime, key: str, recipient: str, **content: Any) -> None:
    queue_email(key=key, recipients=[recipient], **content)
    email = Email.objects.get(key__startswith=f"{key}:")
    EmailedLink.objects.create(email=email, token_hash=token_hash, expires_at=expires_at)


def remove(token_hashes: Iterable[str]) -> None:
    _remove(EmailedLink.objects.filter(token_hash__in=token_hashes))


def remove_spent() -> None:
    spent = Q(expires_at__lte=timezone.now())
    # The demo's inbox is where its emails are read, so there a link stays for as long as it works.
    if not settings.DEMO:
        spent |= Q(email__done_at__isnull=False)
    _remove(EmailedLink.objects.filter(spent))


def _remove(links: QuerySet[EmailedLink]) -> None:
    for link in links.select_related("email"):
        Email.objects.filter(pk=link.email_id).update(body=re.sub(r"(?m)^https?://\S+$", REMOVED, link.email.body))
        link.delete()
