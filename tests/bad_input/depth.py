"""How hard the tests of bad input try. docs/bad-input.md has the commands."""

import os
import random

from django.db import connection

DEPTH = int(os.environ.get("DOCKET_FUZZ", 1))
SEED = os.environ.get("DOCKET_FUZZ_SEED", "0")


def dice_for(subject):
    """The two kinds of database are given different input."""
    return random.Random(f"{SEED} {subject} {connection.vendor}")
