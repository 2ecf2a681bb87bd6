"""Limits on guessing. The counts are rows, so every process shares them and a restart forgets none."""

import math
from dataclasses import dataclass
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from common.errors import Throttled
from common.formats import count
from common.locks import take_named_lock
from parties.models import Attempt


@dataclass(frozen=True)
class Limit:
    name: str
    most: int
    minutes: int

    def counter(self, subject: str) -> str:
        # What is typed as an address may be a password, so only a keyed hash is kept.
        return salted_hmac(self.name, subject, algorithm="sha256").hexdigest()


# The first is the tightest, so that one stranger cannot shut a person out.
PASSWORDS_FOR_ACCOUNT_FROM_SENDER = Limit("passwords for an account from a sender", 5, 15)
PASSWORDS_FOR_ACCOUNT = Limit("passwords for an account", 20, 15)
PASSWORDS_FROM_SENDER = Limit("passwords from a sender", 50, 15)
CODES = Limit("codes", 5, 15)
CODES_IN_A_DAY = Limit("codes in a day", 20, 24 * 60)
RESETS_FOR_ACCOUNT = Limit("resets for an account", 3, 60)
RESETS_FROM_SENDER = Limit("resets from a sender", 20, 60)


@transaction.atomic
def attempt(subjects: dict[Limit, str]) -> list[Attempt]:
    """Count a try before it is checked, so that guesses made together cannot all slip under the limit.

    Call it outside the action's transaction, or a refusal would undo the count.
    """
    take_named_lock("attempts")
    now, tries, waits = timezone.now(), [], []
    for limit, subject in subjects.items():
        counter = limit.counter(subject)
        live = Attempt.objects.filter(counter=counter, expires_at__gt=now).order_by("-expires_at")
        waits += [each.expires_at - now for each in live[limit.most - 1 : limit.most]]
        tries.append(Attempt(counter=counter, expires_at=now + timedelta(minutes=limit.minutes)))
    if waits:
        minutes = math.ceil(max(waits).total_seconds() / 60)
        wait = count(minutes, "minute") if minutes <= 90 else count(math.ceil(minutes / 60), "hour")
        raise Throttled(f"There have been too many attempts. Try again in {wait}.")
    return Attempt.objects.bulk_create(tries)


def forgive(tries: list[Attempt]) -> None:
    """A try that was right does not count."""
    Attempt.objects.filter(pk__in=[each.pk for each in tries]).delete()


def clear(subjects: dict[Limit, str]) -> None:
    Attempt.objects.filter(counter__in=[limit.counter(subject) for limit, subject in subjects.items()]).delete()
