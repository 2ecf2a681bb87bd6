from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from agreements.access import require_company
from common.api import Shape, answers_in
from common.api_views import PublicView
from common.errors import Refused
from common.schema import json_body
from common.today import current_date
from directions import outsiders
from directions.views.public import sender_of
from modifications import access, authority
from modifications.listing import listed
from modifications.models import ConfidentialResponse
from modifications.proposing import start_proposal
from modifications.responses import PublicResponseForm
from parties.access import signed_in
from parties.models import Organisation
from submissions.api.serializers import DraftSerializer, RowSerializer
from submissions.models import Case


class MilestoneSerializer(Shape):
    key = serializers.CharField()
    name = serializers.CharField()
    date = serializers.DateField(source="day")
    status = serializers.CharField(help_text="done, counted or planned")
    working = serializers.CharField(allow_blank=True)
    paragraph = serializers.CharField()
    readings = serializers.ListField(child=serializers.CharField())


class ModificationSerializer(Shape):
    reference = serializers.CharField(source="case.reference")
    number = serializers.CharField(source="progress.number")
    title = serializers.CharField(source="progress.history.answers.title")
    proposer = serializers.CharField(source="progress.proposer")
    stage = serializers.CharField(source="progress.stage")
    is_self_governance = serializers.BooleanField(source="progress.is_self_governance", allow_null=True)
    timetable = MilestoneSerializer(many=True)


class PaperSerializer(Shape):
    slug = serializers.CharField(help_text="Of its entry in the public register.")
    title = serializers.CharField(source="letter.content.title")
    published_date = serializers.DateField()


class PublishedResponseSerializer(Shape):
    respondent = serializers.CharField()
    rows = RowSerializer(many=True)


class ModificationDetailSerializer(ModificationSerializer):
    takes_responses = serializers.BooleanField()
    papers = PaperSerializer(many=True)
    responses = PublishedResponseSerializer(source="published", many=True)
    confidential_responses = serializers.IntegerField(source="progress.confidential_count")


class ConfidentialResponseSerializer(Shape):
    reference = serializers.CharField(source="case.reference")
    modification = serializers.CharField(source="case.headline")
    received_date = serializers.DateField()
    rows = RowSerializer(many=True)


class RegulatorSerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()


class CuscAuthoritySerializer(Shape):
    authority = RegulatorSerializer(allow_null=True)
    candidates = RegulatorSerializer(many=True)
    confidential_responses = serializers.IntegerField(help_text="How many are held.")


@extend_schema(summary="CUSC modifications that have been accepted", responses=ModificationSerializer(many=True))
class Modifications(PublicView, generics.ListAPIView[Case]):
    serializer_class = ModificationSerializer

    def get_queryset(self) -> QuerySet[Case]:
        return access.modifications_for(None)

    def paginate_queryset(self, queryset: Any) -> Any:
        return listed(super().paginate_queryset(queryset) or (), current_date())


class ModificationDetail(PublicView):
    @extend_schema(summary="All that is public about a modification", responses=ModificationDetailSerializer)
    def get(self, request: Request, public_slug: str) -> Response:
        [found] = listed([access.public_modification(public_slug)], current_date())
        return Response(ModificationDetailSerializer(found).data)


class Responses(PublicView):
    @extend_schema(
        summary="Respond to a modification's consultation",
        description="It must be sent by 5pm on the last day, and counts once the link in the email has been used.",
        request=json_body(PublicResponseForm),
        responses={202: None},
    )
    def post(self, request: Request, public_slug: str) -> Response:
        today = current_date()
        [found] = listed([access.public_modification(public_slug)], today)
        if found.notice is None:
            raise Refused("There is no consultation to respond to.")
        sender = sender_of(request._request)
        outsiders.respond(slug=found.notice.slug, answers=answers_in(request), sender=sender, today=today)
        return Response(status=202)


class Proposals(APIView):
    @extend_schema(summary="Start the draft of a modification proposal", request=None, responses={201: DraftSerializer})
    def post(self, request: Request) -> Response:
        return Response(DraftSerializer(start_proposal(user=signed_in(request), today=current_date())).data, 201)


class CuscAuthority(APIView):
    def _reply(self, company: Organisation) -> Response:
        content = {
            "authority": authority.authority_of(company.pk),
            "candidates": authority.candidates(),
            "confidential_responses": authority.responses_held(company.pk),
        }
        return Response(CuscAuthoritySerializer(content).data)

    @extend_schema(summary="Which organisation is the Authority for the CUSC", responses=CuscAuthoritySerializer)
    def get(self, request: Request) -> Response:
        return self._reply(require_company(signed_in(request)))

    @extend_schema(
        summary="Name the Authority for the CUSC, by a candidate's id",
        request=json_body(authority.NamingForm),
        responses=CuscAuthoritySerializer,
    )
    def put(self, request: Request) -> Response:
        user = signed_in(request)
        naming = authority.name_authority(user=user, answers=answers_in(request), today=current_date())
        return self._reply(naming.company)


@extend_schema(summary="Confidential responses on CUSC modifications, for the Authority alone")
class ConfidentialResponses(generics.ListAPIView[ConfidentialResponse]):
    serializer_class = ConfidentialResponseSerializer

    def get_queryset(self) -> QuerySet[ConfidentialResponse]:
        return access.confidential_responses_for(signed_in(self.request))
