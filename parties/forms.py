from collections.abc import Mapping
from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password

from common import fields
from common.forms import AnswerForm
from parties.roles import DUTIES, ROLES_OF_SIDE, Role, Side


class Password(forms.CharField):
    def __init__(self, *, purpose: str, **options: Any) -> None:
        super().__init__(strip=False, widget=forms.PasswordInput({"autocomplete": purpose}), **options)


class SignInForm(AnswerForm):
    email = forms.EmailField(label="Email address", widget=forms.EmailInput({"autocomplete": "username"}))
    password = Password(label="Password", purpose="current-password")


class ForgottenPasswordForm(AnswerForm):
    email = forms.EmailField(label="Email address", widget=forms.EmailInput({"autocomplete": "username"}))


class Code(fields.Line):
    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"autocomplete": "one-time-code", "inputmode": "numeric", "spellcheck": "false"}


class CodeForm(AnswerForm):
    code = Code(label="Code", help_text="The 6 digits in your authenticator app, or one of your recovery codes.")


class EnrolmentForm(AnswerForm):
    code = Code(label="Code", help_text="The 6 digits that the app now shows for Licence Docket.")


class LateEnrolmentForm(EnrolmentForm):
    current = Password(label="Your password", purpose="current-password")


class RolesForm(AnswerForm):
    roles = fields.Choices(label="Roles", choices=Role.choices)

    def __init__(self, side: str, answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(answers)
        choices = [(role.value, f"{role.label}: {DUTIES[role]}") for role in ROLES_OF_SIDE[side]]
        if side == Side.DECIDER:
            choices[-1] = (choices[-1][0], f"{choices[-1][1]}, and sets up licences")
        self.fields["roles"] = fields.Choices(label="Roles", choices=choices)


class InvitationForm(RolesForm):
    email = forms.EmailField(label="Their email address", max_length=254)

    field_order = ["email", "roles"]


class MemberForm(RolesForm):
    is_active = fields.Tick(
        label="Can sign in",
        required=False,
        help_text="Clear this when they leave. They lose all access at once. Their work stays on record.",
    )


class NewPasswordForm(AnswerForm):
    password = Password(label="New password", purpose="new-password", help_text="At least 12 characters.")

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        validate_password(password)
        return password


class AcceptanceForm(NewPasswordForm):
    name = fields.Line(label="Your name", help_text="It appears beside what you file or decide.")

    field_order = ["name", "password"]


class PasswordChangeForm(NewPasswordForm):
    current = Password(label="Current password", purpose="current-password")

    field_order = ["current", "password"]


class TokenForm(AnswerForm):
    name = fields.Line(label="What the token is for")
    days = fields.Quantity(label="Its lifetime", suffix="days", places=0, minimum=1, maximum=366)
    read_only = fields.Tick(
        label="Read-only", required=False, help_text="It can read what you can, and change nothing."
    )
