from typing import ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils.crypto import salted_hmac

from common.models import Email
from common.wording import Family
from parties.roles import Role, Side

# Agreements, and The Company's statements about them, have pages of their own.
AGREEMENT_REGIMES = ("cancellation-charge", "user-commitment")


class Organisation(models.Model):
    name = models.CharField(max_length=200)
    side = models.CharField(max_length=10, choices=Side.choices)
    family = models.CharField(max_length=10, choices=Family.choices, default=Family.LICENCE)
    # The decider that registered this filer, and so may invite its first administrator.
    sponsor = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="sponsored")

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(Lower("name"), "sponsor", name="organisation_name_once")]

    def __str__(self) -> str:
        return self.name


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.select_related("organisation").get(email=(username or "").lower())


class User(AbstractBaseUser):
    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="users")
    roles = models.JSONField(default=list)
    is_active = models.BooleanField(default=True)
    is_demo = models.BooleanField(default=False)
    # Adding one ends every session that the person has.
    session_epoch = models.PositiveIntegerField(default=0, db_default=0)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def side(self) -> Side:
        return Side(self.organisation.side)

    @property
    def family(self) -> str:
        return self.organisation.family

    @property
    def is_decider(self) -> bool:
        return self.side is Side.DECIDER

    @property
    def role_names(self) -> str:
        return ", ".join(Role(role).label for role in self.roles)

    def has_role(self, *roles: Role) -> bool:
        return any(role in self.roles for role in roles)

    @property
    def needs_second_factor(self) -> bool:
        return not settings.DEMO and self.has_role(*map(Role, settings.SECOND_FACTOR_ROLES))

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        """Django compares this with the session's copy on every request."""
        state = f"{self.password} {self.session_epoch}"
        return salted_hmac("session", state, secret=secret, algorithm="sha256").hexdigest()


class Invitation(models.Model):
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="invitations")
    email = models.EmailField()
    roles = models.JSONField(default=list)
    token_hash = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    expires_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.email

    @property
    def role_names(self) -> str:
        return ", ".join(Role(role).label for role in self.roles)


class ApiToken(models.Model):
    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=200)
    token_hash = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()
    is_read_only = models.BooleanField(default=False, db_default=False)
    made_with_second_factor = models.BooleanField(default=False, db_default=False)

    def __str__(self) -> str:
        return self.name

    @property
    def lacks_second_factor(self) -> bool:
        """Otherwise a promotion would hand the new role's powers to a token that a password alone had made."""
        return self.user.needs_second_factor and not self.made_with_second_factor


class PasswordReset(models.Model):
    user = models.OneToOneField(User, models.PROTECT, related_name="+")
    token_hash = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Password reset for {self.user}"


class EmailedLink(models.Model):
    """An email whose text still holds a secret link."""

    email = models.OneToOneField(Email, models.CASCADE, related_name="+")
    token_hash = models.CharField(max_length=64, db_index=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Link in email {self.email_id}"


class Attempt(models.Model):
    """One try, counted against one limit until it expires."""

    counter = models.CharField(max_length=64, db_index=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.counter


class StoredAnswer(models.Model):
    """The first answer to an API write that had an Idempotency-Key."""

    # Of the key together with whose it is.
    key_hash = models.CharField(max_length=64, unique=True)
    fingerprint = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField()
    headers = models.JSONField()
    encrypted_body = models.TextField()
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key_hash


class Licence(models.Model):
    """The licence or agreement under which one organisation files and another decides. Its values are in the ledger."""

    code = models.CharField(max_length=12, unique=True)
    name = models.CharField(max_length=200)
    regime = models.CharField(max_length=50)
    filer = models.ForeignKey(Organisation, models.PROTECT, related_name="licences_held")
    decider = models.ForeignKey(Organisation, models.PROTECT, related_name="licences_overseen")
    registered_date = models.DateField()
    family = models.CharField(max_length=10, choices=Family.choices, default=Family.LICENCE)
    # What describes it but enters no formula, such as an agreement's site and the names of its works.
    details = models.JSONField(default=dict)

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("agreement" if self.regime in AGREEMENT_REGIMES else "licence", args=[self.code])

    def party(self, side: str) -> Organisation:
        return self.filer if side == Side.FILER else self.decider
