from django.db.models import QuerySet, prefetch_related_objects
from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions, generics, parsers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api_views import DownloadView
from common.downloads import attachment
from common.errors import Refused
from common.schema import FILE_BODY, file_reply, form_schema
from common.today import current_date
from parties.access import signed_in
from submissions import documents, stepping
from submissions.access import case_for, deadlines_for, document_for
from submissions.api import serializers as shapes
from submissions.deadlines import apply_standing
from submissions.forms import CaseForm
from submissions.matter import Matter
from submissions.models import Case, Deadline
from submissions.procedures.catalogue import matter_of
from submissions.queue import CaseFilter, case_filter
from submissions.showing import showing
from submissions.steps.base import Step


def case_reply(request: Request, matter: Matter, status: int = 200) -> Response:
    user = signed_in(request)
    standing = apply_standing(matter)
    prefetch_related_objects(matter.history.events, "actor")
    content = {
        "case": matter.case,
        "version": stepping.version_of(matter, user),
        "clocks": standing.clocks,
        "shown": showing(matter),
        "items": matter.history.items,
        "events": matter.history.seen_by(user.side),
        "steps": stepping.open_steps(matter, user),
    }
    return Response(shapes.CaseDetailSerializer(content, context={"request": request}).data, status)


def _matter(request: Request, reference: str) -> Matter:
    return matter_of(case_for(signed_in(request), reference), current_date())


def open_step(request: Request, reference: str, step_key: str) -> tuple[Matter, Step, CaseForm]:
    user, matter = signed_in(request), _matter(request, reference)
    step = stepping.step_for(matter, user, step_key)
    if problem := stepping.blocker(matter, step):
        raise Refused([problem])
    return matter, step, stepping.form_for(matter, step, user)


@extend_schema(
    summary="The queue of cases",
    description="Open cases by next deadline, unless you ask otherwise.",
    parameters=[
        OpenApiParameter(name, description=each.label, enum=[key for key, _ in each.extra.get("choices", ())] or None)
        for name, each in CaseFilter.base_filters.items()
    ],
)
class Cases(generics.ListAPIView[Case]):
    serializer_class = shapes.CaseSerializer

    def get_queryset(self) -> QuerySet[Case]:
        found = case_filter(signed_in(self.request), self.request.query_params.dict())
        if not found.is_valid():
            raise exceptions.ValidationError(found.errors)
        return found.qs


class CaseDetail(APIView):
    @extend_schema(summary="A case, with its clocks, history and open steps", responses=shapes.CaseDetailSerializer)
    def get(self, request: Request, reference: str) -> Response:
        return case_reply(request, _matter(request, reference))


class Steps(APIView):
    @extend_schema(summary="What a step asks", responses=shapes.StepFormSerializer)
    def get(self, request: Request, reference: str, step_key: str) -> Response:
        matter, step, form = open_step(request, reference, step_key)
        content = {
            "step": step,
            "questions": form_schema(form),
            "suggested": step.suggested(form),
            "version": stepping.version_of(matter, signed_in(request)),
        }
        return Response(shapes.StepFormSerializer(content).data)

    @extend_schema(
        summary="Take a step", request=shapes.TakeStepSerializer, responses={201: shapes.CaseDetailSerializer}
    )
    def post(self, request: Request, reference: str, step_key: str) -> Response:
        user = signed_in(request)
        case_for(user, reference)
        asked = shapes.TakeStepSerializer.read(request)
        after = stepping.take_step(
            user=user,
            reference=reference,
            step_key=step_key,
            answers=asked["answers"],
            document_ids=asked["files"],
            version=asked["version"],
            today=current_date(),
        )
        return case_reply(request, after, 201)


class CaseFiles(APIView):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(
        summary="Upload a file, to send with a step",
        request=FILE_BODY,
        responses={201: shapes.FileSerializer},
    )
    def post(self, request: Request, reference: str) -> Response:
        user = signed_in(request)
        case_for(user, reference)
        document = documents.upload_to_case(user=user, reference=reference, upload=request.FILES.get("file"))
        return Response(shapes.FileSerializer(document).data, 201)


class File(DownloadView):
    @extend_schema(summary="Download a file of evidence", responses=file_reply("application/octet-stream"))
    def get(self, request: Request, document_id: int) -> FileResponse:
        document = document_for(signed_in(request), document_id)
        return attachment(document.file, document.name)


@extend_schema(summary="What your organisation must do next, soonest first")
class Deadlines(generics.ListAPIView[Deadline]):
    serializer_class = shapes.DeadlineSerializer

    def get_queryset(self) -> QuerySet[Deadline]:
        return deadlines_for(signed_in(self.request))
