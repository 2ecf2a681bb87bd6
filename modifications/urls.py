from django.urls import path

from modifications import api, views

# The slug is the case's reference, which is public once the proposal is.
_ONE = "modifications/<slug:public_slug>/"

pages = [
    path("modifications/", views.index, name="modifications"),
    path("modifications/propose/", views.propose, name="propose-modification"),
    path("modifications/authority/", views.name_authority, name="cusc-authority"),
    path("modifications/confidential-responses/", views.confidential_responses, name="confidential-responses"),
    path(_ONE, views.modification, name="modification"),
]

api_v1 = [
    path("modifications/", api.Modifications.as_view(), name="modifications"),
    path("modifications/drafts/", api.Proposals.as_view(), name="propose-modification"),
    path("modifications/authority/", api.CuscAuthority.as_view(), name="cusc-authority"),
    path("modifications/confidential-responses/", api.ConfidentialResponses.as_view(), name="confidential-responses"),
    path(_ONE, api.ModificationDetail.as_view(), name="modification"),
    path(f"{_ONE}responses/", api.Responses.as_view(), name="modification-responses"),
]
