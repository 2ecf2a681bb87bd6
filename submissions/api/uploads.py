"""Templates and previews. An upload stores nothing: its answers are sent back to the route that takes typed ones."""

from collections.abc import Sequence
from dataclasses import asdict

from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api import ProblemSerializer, Shape
from common.api_views import DownloadView
from common.forms import Answers
from common.schema import FILE_BODY, SHEET_REPLY
from common.today import current_date
from parties.access import signed_in
from submissions import drafts
from submissions.access import draft_for
from submissions.api.cases import open_step
from submissions.api.serializers import CheckSerializer, FactSerializer
from submissions.uploads import blanks, previews
from submissions.uploads.logs import Logbook
from submissions.uploads.parts import Part, parts_of
from submissions.uploads.reading import FILE, content_of, read_whole
from submissions.views.uploads import asked_for

TEMPLATE_QUERY = [
    OpenApiParameter("as", enum=list(blanks.KINDS), default="xlsx"),
    OpenApiParameter("part", description="`answers`, or the name of a table. A CSV file holds one part."),
]


class ReadSerializer(Shape):
    answers = serializers.DictField(help_text="What was read, as it would be typed.")
    notes = serializers.ListField(child=serializers.CharField(), help_text="What was assumed or passed over.")


class AnswerReadSerializer(Shape):
    name = serializers.CharField()
    cell = serializers.CharField()
    before = serializers.CharField(allow_blank=True)
    after = serializers.CharField(allow_blank=True)


class DraftPreviewSerializer(ReadSerializer):
    version = serializers.IntegerField()
    changes = AnswerReadSerializer(many=True)
    problems = ProblemSerializer(many=True, help_text="What the draft would still lack.")
    checks = CheckSerializer(many=True)
    guidance = FactSerializer(many=True)


class EnteredSerializer(Shape):
    summary = serializers.CharField()
    is_new = serializers.BooleanField()
    case = serializers.CharField(allow_blank=True, help_text="Empty for a new entry in a preview.")
    flags = serializers.ListField(child=serializers.CharField())


class EnteredRowSerializer(EnteredSerializer):
    row = serializers.IntegerField()


class LogEntriesSerializer(Shape):
    entries = serializers.ListField(child=serializers.DictField(), help_text="The answers of each.")


class LogPreviewSerializer(LogEntriesSerializer):
    rows = EnteredRowSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField())


class UploadView(APIView):
    parser_classes = [parsers.MultiPartParser]


def template_reply(request: Request, title: str, parts: Sequence[Part], answers: Answers) -> FileResponse:
    return blanks.download(title, parts, answers, **asked_for(request))


def read_reply(request: Request, parts: Sequence[Part]) -> Response:
    return Response(ReadSerializer(read_whole(content_of(request.FILES.get(FILE)), parts)).data)


class DraftTemplate(DownloadView):
    @extend_schema(summary="A draft as a spreadsheet to fill in", parameters=TEMPLATE_QUERY, responses=SHEET_REPLY)
    def get(self, request: Request, draft_id: int) -> FileResponse:
        draft = draft_for(signed_in(request), draft_id)
        parts = parts_of(drafts.form_of(draft, draft.answers, current_date()))
        return template_reply(request, previews.title_of(draft), parts, draft.answers)


class DraftUpload(UploadView):
    @extend_schema(
        summary="Preview a spreadsheet of answers",
        description="To keep them, PUT the reply's `version` and `answers` to the draft.",
        request=FILE_BODY,
        responses=DraftPreviewSerializer,
    )
    def post(self, request: Request, draft_id: int) -> Response:
        user = signed_in(request)
        draft_for(user, draft_id)
        found = previews.preview_draft(
            user=user, draft_id=draft_id, upload=request.FILES.get(FILE), today=current_date()
        )
        return Response(DraftPreviewSerializer(found).data)


class StepTemplate(DownloadView):
    @extend_schema(summary="A step as a spreadsheet to fill in", parameters=TEMPLATE_QUERY, responses=SHEET_REPLY)
    def get(self, request: Request, reference: str, step_key: str) -> FileResponse:
        matter, step, form = open_step(request, reference, step_key)
        return template_reply(request, f"{step.label}, {matter.case}", parts_of(form), step.suggested(form))


class StepUpload(UploadView):
    @extend_schema(summary="Read a step's answers from a spreadsheet", request=FILE_BODY, responses=ReadSerializer)
    def post(self, request: Request, reference: str, step_key: str) -> Response:
        _, _, form = open_step(request, reference, step_key)
        return read_reply(request, parts_of(form))


def _book(request: Request, code: str, procedure_key: str) -> Logbook:
    return Logbook.of(signed_in(request), code, procedure_key, current_date())


class LogTemplate(DownloadView):
    @extend_schema(summary="A spreadsheet for entries in a log", parameters=TEMPLATE_QUERY[:1], responses=SHEET_REPLY)
    def get(self, request: Request, code: str, procedure_key: str) -> FileResponse:
        book = _book(request, code, procedure_key)
        return template_reply(request, f"{book.title}, {book.licence.code}", [book.part], {})


class LogUpload(UploadView):
    @extend_schema(
        summary="Preview a spreadsheet of entries",
        description="To submit them, POST the reply's `entries` to the log's `entries/`.",
        request=FILE_BODY,
        responses=LogPreviewSerializer,
    )
    def post(self, request: Request, code: str, procedure_key: str) -> Response:
        found = _book(request, code, procedure_key).preview(request.FILES.get(FILE))
        rows = [{"row": number, **asdict(entered)} for number, entered in found.rows]
        return Response(LogPreviewSerializer({"entries": found.entries, "rows": rows, "notes": found.notes}).data)


class LogEntries(APIView):
    @extend_schema(
        summary="Submit many entries, all or none",
        description="One that the log already holds is left alone.",
        request=LogEntriesSerializer,
        responses=EnteredSerializer(many=True),
    )
    def post(self, request: Request, code: str, procedure_key: str) -> Response:
        book = _book(request, code, procedure_key)
        return Response(EnteredSerializer(book.enter(LogEntriesSerializer.read(request)["entries"]), many=True).data)
