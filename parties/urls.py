from django.urls import path

from parties import api
from parties.views import accounts, passwords, people, second_factor, signing_in

pages = [
    path("sign-in/", signing_in.sign_in, name="sign-in"),
    path("sign-in/code/", signing_in.enter_code, name="sign-in-code"),
    path("sign-in/openid/", signing_in.go_to_provider, name="sign-in-openid"),
    # django-allauth finds this address by its name and argument.
    path(
        "sign-in/openid/callback/", signing_in.back_from_provider, {"provider_id": "openid"}, "openid_connect_callback"
    ),
    path("sign-in/unsent/", signing_in.unsent_form, name="unsent-form"),
    path("sign-out/", signing_in.sign_out, name="sign-out"),
    path("password-reset/", passwords.forgotten, name="forgotten-password"),
    path("password-reset/<slug:secret>/", passwords.reset, name="reset-password"),
    path("join/<slug:secret>/", accounts.accept_invitation, name="accept-invitation"),
    path("account/", accounts.account, name="account"),
    path("account/password/", passwords.change, name="change-password"),
    path("account/two-factor/", second_factor.set_up, name="set-up-second-factor"),
    path("account/two-factor/recovery-codes/", second_factor.renew_codes, name="renew-recovery-codes"),
    path("account/two-factor/remove/", second_factor.remove, name="remove-second-factor"),
    path("account/tokens/<int:token_id>/revoke/", accounts.revoke_token, name="revoke-token"),
    path("people/", people.people, name="people"),
    path("people/<int:person_id>/", people.person, name="person"),
    path("people/<int:person_id>/two-factor/", people.reset_second_factor, name="reset-second-factor"),
    path("organisations/<int:organisation_id>/invite/", people.invite, name="invite"),
    path("invitations/<int:invitation_id>/cancel/", people.cancel_invitation, name="cancel-invitation"),
]

api_v1 = [
    path("me/", api.Me.as_view(), name="me"),
    path("people/", api.People.as_view(), name="people"),
    path("people/<int:person_id>/", api.Person.as_view(), name="person"),
    path("people/<int:person_id>/second-factor/", api.SecondFactor.as_view(), name="second-factor"),
    path("organisations/", api.Organisations.as_view(), name="organisations"),
    path("organisations/<int:organisation_id>/invitations/", api.Invitations.as_view(), name="invitations"),
    path("invitations/<int:invitation_id>/", api.InvitationDetail.as_view(), name="invitation"),
]
