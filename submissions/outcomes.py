"""How a case can end."""

from django.db import models


class Outcome(models.TextChoices):
    ACCEPTED = "accepted", "Accepted"
    VARIED = "varied", "Varied"
    REFUSED = "refused", "Refused"
    DIRECTED = "directed", "Directed"
    DEEMED_APPROVED = "deemed-approved", "Deemed approved"
    ZERO = "zero", "Lapsed at zero"
    REVOKED = "revoked", "Revoked"
    WITHDRAWN = "withdrawn", "Withdrawn"
    SUPERSEDED = "superseded", "Superseded"
    REVIEWED = "reviewed", "Reviewed"
    RECORDED = "recorded", "Recorded"
    IMPLEMENTED = "implemented", "Implemented"


# A decision that gave something, and still stands.
GRANTED = (Outcome.ACCEPTED, Outcome.VARIED, Outcome.DIRECTED, Outcome.DEEMED_APPROVED)
# The filing no longer counts for anything.
VOID = (Outcome.WITHDRAWN, Outcome.SUPERSEDED)
