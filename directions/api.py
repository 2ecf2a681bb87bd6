from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from calculations.serializers import ChangeSerializer
from common.api import Shape, answers_in, choice_in
from common.api_views import DownloadView, PublicView
from common.schema import file_reply, json_body
from common.today import current_date
from directions import letters, outsiders, register
from directions.models import Direction, Letter, Publication
from directions.preview import Preview, effect_for
from directions.views import cases, public
from parties.access import signed_in
from submissions.access import case_for
from submissions.api.serializers import CheckSerializer, FactSerializer, FileSerializer, RowSerializer
from submissions.procedures.catalogue import matter_of


class DirectionSerializer(Shape):
    number = serializers.IntegerField(help_text="Each direction replaces the one before.")
    kind = serializers.CharField()
    outcome = serializers.CharField()
    effective_date = serializers.DateField(source="event.effective_date")
    answers = serializers.DictField(source="event.answers")
    values = RowSerializer(source="event.data.directed", many=True)
    consequences = FactSerializer(source="event.data.consequences", many=True)
    revision = serializers.IntegerField(
        source="event.revision.number",
        allow_null=True,
        help_text="The licence's revision that has the changes.",
    )


class PreviewSerializer(Shape):
    answers = serializers.DictField(source="effect.answers")
    checks = CheckSerializer(many=True)
    values = RowSerializer(source="directed", many=True)
    consequences = FactSerializer(many=True)
    changes = ChangeSerializer(many=True)


class LetterSerializer(Shape):
    id = serializers.IntegerField()
    title = serializers.CharField(source="content.title")
    date = serializers.DateField(source="event.effective_date")
    is_published_version = serializers.BooleanField()
    sha256 = serializers.CharField(source="pdf.sha256", allow_null=True, help_text="Null until the PDF is made.")


class SectionSerializer(Shape):
    heading = serializers.CharField()
    rows = RowSerializer(many=True)


class PublicationSerializer(Shape):
    slug = serializers.CharField()
    type = serializers.CharField()
    title = serializers.CharField()
    reference = serializers.CharField(source="letter.content.reference")
    published_date = serializers.DateField()
    closes_date = serializers.DateField(allow_null=True)
    superseded_date = serializers.DateField(allow_null=True)
    sections = SectionSerializer(source="letter.content.sections", many=True)
    files = FileSerializer(source="letter.content.files", many=True)


@extend_schema(summary="A case's directions and any deemed outcome")
class Directions(generics.ListAPIView[Direction]):
    serializer_class = DirectionSerializer

    def get_queryset(self) -> QuerySet[Direction]:
        return case_for(signed_in(self.request), self.kwargs["reference"]).directions.select_related("event__revision")


class DirectionPreview(APIView):
    @extend_schema(summary="What the draft direction would do to every term", responses=PreviewSerializer)
    def get(self, request: Request, reference: str) -> Response:
        user = signed_in(request)
        effect = effect_for(user, matter_of(case_for(user, reference), current_date()))
        return Response(PreviewSerializer(Preview(effect)).data)


@extend_schema(summary="A case's letters")
class Letters(generics.ListAPIView[Letter]):
    serializer_class = LetterSerializer

    def get_queryset(self) -> QuerySet[Letter]:
        return letters.letters_of(case_for(signed_in(self.request), self.kwargs["reference"]))


class LetterPdf(DownloadView):
    @extend_schema(summary="A letter, as a PDF", responses=file_reply("application/pdf"))
    def get(self, request: Request, reference: str, letter_id: int) -> FileResponse:
        return cases.letter(request._request, reference, letter_id)


@extend_schema(
    summary="The public register",
    parameters=[
        OpenApiParameter("q", description="Words to find."),
        OpenApiParameter("type", enum=Publication.Type.values),
    ],
)
class Register(PublicView, generics.ListAPIView[Publication]):
    serializer_class = PublicationSerializer

    def get_queryset(self) -> QuerySet[Publication]:
        kind = choice_in(self.request, "type", Publication.Type.values)
        return register.publications(search=self.request.query_params.get("q", ""), kind=kind)


class RegisterEntry(PublicView):
    @extend_schema(summary="One entry in the public register", responses=PublicationSerializer)
    def get(self, request: Request, public_slug: str) -> Response:
        return Response(PublicationSerializer(register.publication(public_slug)).data)


class PublicResponses(PublicView):
    @extend_schema(
        summary="Respond to a public consultation",
        description="It counts once the link in the email has been used. Too many give 429.",
        request=json_body(outsiders.PublicResponseForm),
        responses={202: None},
    )
    def post(self, request: Request, public_slug: str) -> Response:
        sender = public.sender_of(request._request)
        outsiders.respond(slug=public_slug, answers=answers_in(request), sender=sender, today=current_date())
        return Response(status=202)
