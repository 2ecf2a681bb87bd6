"""What someone loses when they leave. None of it comes back if they return."""

from collections.abc import Callable

from parties import openid, passwords, sessions
from parties.models import User

# The packages above this one add to it when Django starts.
ON_LEAVING: list[Callable[[User], None]] = []


def shut_out(person: User) -> None:
    sessions.end_all(person)
    person.tokens.all().delete()
    passwords.cancel_reset(person)
    openid.forget(person)
    for revoke in ON_LEAVING:
        revoke(person)
