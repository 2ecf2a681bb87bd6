from django.db.models import QuerySet
from drf_spectacular.authentication import SessionScheme, TokenScheme
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api import Shape, answers_in
from common.schema import json_body
from common.today import current_date
from parties import second_factor, services
from parties.access import organisations_for, signed_in
from parties.forms import InvitationForm, MemberForm
from parties.models import Invitation, Organisation, User


class BearerScheme(TokenScheme):
    target_class = "parties.authentication.TokenAuthentication"
    priority = 1


class CookieScheme(SessionScheme):
    target_class = "parties.authentication.SessionAuthentication"


class OrganisationSerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    side = serializers.CharField(help_text="filer or decider")


class PersonSerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    email = serializers.EmailField()
    roles = serializers.ListField(child=serializers.CharField())
    is_active = serializers.BooleanField()


class MeSerializer(Shape):
    user = PersonSerializer()
    organisation = OrganisationSerializer()
    today = serializers.DateField()


class InvitationSerializer(Shape):
    id = serializers.IntegerField()
    email = serializers.EmailField()
    roles = serializers.ListField(child=serializers.CharField())
    expires_at = serializers.DateTimeField()


class Me(APIView):
    @extend_schema(summary="Who you are, and today's date", responses=MeSerializer)
    def get(self, request: Request) -> Response:
        user = signed_in(request)
        return Response(MeSerializer({"user": user, "organisation": user.organisation, "today": current_date()}).data)


@extend_schema(summary="Your organisation, and the licensees that it registered")
class Organisations(generics.ListAPIView[Organisation]):
    serializer_class = OrganisationSerializer

    def get_queryset(self) -> QuerySet[Organisation]:
        return organisations_for(signed_in(self.request))


@extend_schema(summary="The people of your organisation")
class People(generics.ListAPIView[User]):
    serializer_class = PersonSerializer

    def get_queryset(self) -> QuerySet[User]:
        return signed_in(self.request).organisation.users.all()


class Person(APIView):
    @extend_schema(summary="Set a colleague's roles", request=json_body(MemberForm), responses=PersonSerializer)
    def put(self, request: Request, person_id: int) -> Response:
        person = services.update_member(user=signed_in(request), person_id=person_id, answers=answers_in(request))
        return Response(PersonSerializer(person).data)


class SecondFactor(APIView):
    @extend_schema(
        summary="Reset a colleague's second factor",
        description="It also ends their sessions and revokes their tokens.",
        responses={204: None},
    )
    def delete(self, request: Request, person_id: int) -> Response:
        person = services.colleague_to_reset(signed_in(request), person_id)
        second_factor.reset(person=person, by=signed_in(request), today=current_date())
        return Response(status=204)


class Invitations(generics.ListAPIView[Invitation]):
    """Invitations that have not been used, cancelled or left to expire."""

    serializer_class = InvitationSerializer

    def get_queryset(self) -> QuerySet[Invitation]:
        organisation = services.organisation_to_invite_into(signed_in(self.request), self.kwargs["organisation_id"])
        return services.open_invitations().filter(organisation=organisation)

    @extend_schema(summary="Invite someone", request=json_body(InvitationForm), responses={201: InvitationSerializer})
    def post(self, request: Request, organisation_id: int) -> Response:
        invitation = services.invite(
            user=signed_in(request),
            organisation_id=organisation_id,
            answers=answers_in(request),
            today=current_date(),
        )
        return Response(InvitationSerializer(invitation).data, 201)


class InvitationDetail(APIView):
    @extend_schema(summary="Cancel an invitation", responses={204: None})
    def delete(self, request: Request, invitation_id: int) -> Response:
        services.cancel_invitation(user=signed_in(request), invitation_id=invitation_id)
        return Response(status=204)
