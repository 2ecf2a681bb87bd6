from django.urls import path

from parties import api
from parties.views import accounts, people

pages = [
    path("sign-in/", accounts.sign_in, name="sign-in"),
    path("sign-out/", accounts.sign_out, name="sign-out"),
    path("join/<slug:secret>/", accounts.accept_invitation, name="accept-invitation"),
    path("account/", accounts.account, name="account"),
    path("account/password/", accounts.change_password, name="change-password"),
    path("account/tokens/<int:token_id>/revoke/", accounts.revoke_token, name="revoke-token"),
    path("people/", people.people, name="people"),
    path("people/<int:person_id>/", people.person, name="person"),
    path("organisations/<int:organisation_id>/invite/", people.invite, name="invite"),
    path("invitations/<int:invitation_id>/cancel/", people.cancel_invitation, name="cancel-invitation"),
]

api_v1 = [
    path("me/", api.Me.as_view(), name="me"),
    path("people/", api.People.as_view(), name="people"),
    path("people/<int:person_id>/", api.Person.as_view(), name="person"),
    path("organisations/", api.Organisations.as_view(), name="organisations"),
    path("organisations/<int:organisation_id>/invitations/", api.Invitations.as_view(), name="invitations"),
    path("invitations/<int:invitation_id>/", api.InvitationDetail.as_view(), name="invitation"),
]
