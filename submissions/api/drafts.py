from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, parsers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.schema import FILE_BODY, form_schema
from common.today import current_date
from parties.access import licence_for, signed_in
from submissions import drafts, filing
from submissions.access import draft_for, drafts_for
from submissions.api import serializers as shapes
from submissions.api.cases import case_reply
from submissions.models import Draft
from submissions.openings import log_of, openings
from submissions.procedures.catalogue import matter_of, procedure_named, procedures_of
from submissions.showing import showing


def _reply(draft: Draft, status: int = 200) -> Response:
    found = drafts.review(draft, current_date())
    matter = found.matter
    content = {
        "draft": draft,
        "questions": form_schema(found.form),
        "files": draft.documents.all(),
        "window": matter.procedure.window_of(matter),
        "shown": showing(matter),
        "problems": [] if draft.case else found.problems,
        "checks": [] if draft.case else found.checks,
    }
    return Response(shapes.DraftDetailSerializer(content).data, status)


class Procedures(APIView):
    @extend_schema(summary="The procedures of a licence", responses=shapes.ProcedureSerializer(many=True))
    def get(self, request: Request, code: str) -> Response:
        return Response(
            shapes.ProcedureSerializer(procedures_of(licence_for(signed_in(request), code)), many=True).data
        )


class Openings(APIView):
    @extend_schema(summary="A procedure's periods and filing windows", responses=shapes.OpeningSerializer(many=True))
    def get(self, request: Request, code: str, procedure_key: str) -> Response:
        licence = licence_for(signed_in(request), code)
        found = openings(licence, procedure_named(licence, procedure_key), current_date())
        return Response(shapes.OpeningSerializer(found, many=True).data)


class Log(APIView):
    @extend_schema(
        summary="The log that a procedure keeps, such as outages",
        responses=shapes.LogRowSerializer(many=True),
    )
    def get(self, request: Request, code: str, procedure_key: str) -> Response:
        licence, today = licence_for(signed_in(request), code), current_date()
        procedure = procedure_named(licence, procedure_key)
        content = [{"case": each.case.reference, "cells": cells} for each, cells in log_of(licence, procedure, today)]
        return Response(shapes.LogRowSerializer(content, many=True).data)


class NewDraft(APIView):
    @extend_schema(
        summary="Start a draft",
        request=shapes.NewDraftSerializer,
        responses={201: shapes.DraftDetailSerializer},
    )
    def post(self, request: Request, code: str) -> Response:
        user, today = signed_in(request), current_date()
        licence_for(user, code)
        asked = shapes.NewDraftSerializer.read(request)
        with transaction.atomic():
            draft = drafts.start_draft(
                user=user,
                code=code,
                procedure_key=asked["procedure"],
                period=asked["period"],
                on_paper=asked["on_paper"],
                today=today,
            )
            draft = drafts.save_draft(
                user=user, draft_id=draft.pk, answers=asked["answers"], version=draft.version, today=today
            )
        return _reply(draft, 201)


@extend_schema(summary="Your organisation's unsent drafts")
class Drafts(generics.ListAPIView[Draft]):
    serializer_class = shapes.DraftSerializer

    def get_queryset(self) -> QuerySet[Draft]:
        return drafts_for(signed_in(self.request)).filter(case=None)


class DraftDetail(APIView):
    @extend_schema(summary="A draft, its questions, and what its guards say", responses=shapes.DraftDetailSerializer)
    def get(self, request: Request, draft_id: int) -> Response:
        return _reply(draft_for(signed_in(request), draft_id))

    @extend_schema(
        summary="Save answers, valid or not",
        request=shapes.SaveDraftSerializer,
        responses=shapes.DraftDetailSerializer,
    )
    def put(self, request: Request, draft_id: int) -> Response:
        user = signed_in(request)
        draft_for(user, draft_id)
        asked = shapes.SaveDraftSerializer.read(request)
        return _reply(drafts.save_draft(user=user, draft_id=draft_id, today=current_date(), **asked))

    @extend_schema(summary="Discard a draft", responses={204: None})
    def delete(self, request: Request, draft_id: int) -> Response:
        drafts.discard_draft(user=signed_in(request), draft_id=draft_id)
        return Response(status=204)


class DraftFiles(APIView):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(summary="Attach evidence", request=FILE_BODY, responses={201: shapes.DraftDetailSerializer})
    def post(self, request: Request, draft_id: int) -> Response:
        user = signed_in(request)
        draft_for(user, draft_id)
        drafts.attach(user=user, draft_id=draft_id, upload=request.FILES.get("file"), today=current_date())
        return _reply(draft_for(user, draft_id), 201)


class DraftFile(APIView):
    @extend_schema(summary="Remove a file from a draft", responses={204: None})
    def delete(self, request: Request, draft_id: int, document_id: int) -> Response:
        user = signed_in(request)
        # Unlike a list of keys, one key may be larger than the database can hold.
        held = draft_for(user, draft_id).documents.filter(pk=document_id).values_list("pk", flat=True)
        drafts.detach(user=user, draft_id=draft_id, document_ids=list(held), today=current_date())
        return Response(status=204)


class SendToSignatory(APIView):
    @extend_schema(
        summary="Ask a signatory to submit",
        request=shapes.VersionSerializer,
        responses=shapes.DraftDetailSerializer,
    )
    def post(self, request: Request, draft_id: int) -> Response:
        user = signed_in(request)
        draft_for(user, draft_id)
        drafts.send_to_signatory(
            user=user, draft_id=draft_id, today=current_date(), **shapes.VersionSerializer.read(request)
        )
        return _reply(draft_for(user, draft_id))


class Submit(APIView):
    @extend_schema(
        summary="Submit a draft",
        description="Submitting it again returns the same case.",
        request=shapes.VersionSerializer,
        responses={201: shapes.CaseDetailSerializer},
    )
    def post(self, request: Request, draft_id: int) -> Response:
        user, today = signed_in(request), current_date()
        draft_for(user, draft_id)
        case = filing.submit(user=user, draft_id=draft_id, today=today, **shapes.VersionSerializer.read(request))
        return case_reply(request, matter_of(case, today), 201)
