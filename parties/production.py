"""What must not be true of an installation that is in service."""

import logging
import sys

from django.conf import settings
from django.db import DatabaseError, connection

from parties.models import User

logger = logging.getLogger(__name__)

SHORTEST_KEY, FEWEST_DIFFERENT_CHARACTERS = 50, 10
_PLACEHOLDERS = ("insecure", "change", "replace", "example", "default")


def refuse_unsafe_start() -> None:
    """For processes that keep running. Other commands still run, since they may be what mends it."""
    if reason := refusal():
        sys.exit(reason)


def refusal() -> str:
    """Blank if it may start."""
    heading = "Licence Docket will not start in production (an https DOCKET_SITE_URL, or DOCKET_PRODUCTION=1):"
    return "\n- ".join([heading, *found]) if settings.PRODUCTION and (found := _dangers()) else ""


def _dangers() -> list[str]:
    found = []
    if settings.DEMO:
        found.append("Demo mode lets anyone sign in as anyone. Unset DOCKET_DEMO, or use `docket run --no-demo`.")
    if settings.DEBUG:
        found.append("Debug pages show confidential data. Unset DOCKET_DEBUG.")
    if any(map(_is_weak, [settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS])):
        found.append(
            "A secret key is short, repetitive or a placeholder. DOCKET_SECRET_KEY, and each of "
            f"DOCKET_OLD_SECRET_KEYS, must be {SHORTEST_KEY} or more random characters."
        )
    if _holds_demo_accounts():
        found.append("The database holds the demo's accounts. Use one that has never held the demo.")
    return found


def _is_weak(key: str) -> bool:
    is_placeholder = any(word in key.lower() for word in _PLACEHOLDERS)
    return is_placeholder or len(key) < SHORTEST_KEY or len(set(key)) < FEWEST_DIFFERENT_CHARACTERS


def _holds_demo_accounts() -> bool:
    try:
        return User.objects.filter(is_demo=True).exists()
    except DatabaseError:
        # A process must be able to start during an outage, and outside demo mode these accounts cannot sign in.
        logger.warning("The database could not be asked whether it holds demo accounts.")
        return False
    finally:
        # The process may be about to fork.
        if not connection.in_atomic_block:
            connection.close()
