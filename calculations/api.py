from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, parsers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from calculations import licences, releases, results
from calculations import serializers as shapes
from calculations.explanation import explain
from calculations.ledger import Position, entries_of
from calculations.models import Entry, IndexRelease, Revision
from calculations.profiles import cap_and_floor
from common.api import answers_in
from common.schema import FILE_BODY, json_body
from common.today import current_date
from parties.access import licence_for, licences_for, signed_in
from parties.models import Licence


@extend_schema(summary="The licences that you are party to")
class Licences(generics.ListAPIView[Licence]):
    serializer_class = shapes.LicenceSerializer

    def get_queryset(self) -> QuerySet[Licence]:
        return licences_for(signed_in(self.request))


class PresetLicences(APIView):
    @extend_schema(
        summary="Set up a licence from a preset",
        description="`licensee` is an organisation's id, or `new`. The Company gives `holder`, a name, instead. "
        "Values left out take the preset's. Those listed are for `north-sea-link`; other presets have their own.",
        request=json_body(cap_and_floor.PROFILE.set_up_form, required=["code"], additionalProperties=True),
        responses={201: shapes.LicenceSerializer},
    )
    def post(self, request: Request, preset_key: str) -> Response:
        licence = licences.set_up_licence(
            user=signed_in(request), preset_key=preset_key, answers=answers_in(request), today=current_date()
        )
        return Response(shapes.LicenceSerializer(licence).data, 201)


class LicenceDetail(APIView):
    @extend_schema(summary="One licence", responses=shapes.LicenceSerializer)
    def get(self, request: Request, code: str) -> Response:
        return Response(shapes.LicenceSerializer(licence_for(signed_in(request), code)).data)


class Corrections(APIView):
    @extend_schema(
        summary="Correct a licence's own values",
        description="Values left out stay as they are.",
        request=json_body(cap_and_floor.PROFILE.correction_form, required=["reason"], additionalProperties=True),
        responses={201: shapes.RevisionSerializer},
    )
    def post(self, request: Request, code: str) -> Response:
        made = licences.correct_values(
            user=signed_in(request), code=code, answers=answers_in(request), today=current_date()
        )
        return Response(shapes.RevisionSerializer(made).data, 201)


class Figures(APIView):
    @extend_schema(summary="A licence's latest figures", responses=shapes.ResultSerializer)
    def get(self, request: Request, code: str) -> Response:
        latest = results.latest(licence_for(signed_in(request), code))
        content: dict[str, Any] = {
            "revision": latest.result.revision.number if latest.result else None,
            "out_of_date": latest.out_of_date,
            "warnings": latest.result.warnings if latest.result else [],
            "figures": latest.figures.values(),
        }
        return Response(shapes.ResultSerializer(content).data)


@extend_schema(summary="Every input of a licence, in the order recorded")
class Ledger(generics.ListAPIView[Entry]):
    serializer_class = shapes.EntrySerializer

    def get_queryset(self) -> QuerySet[Entry]:
        return entries_of(licence_for(signed_in(self.request), self.kwargs["code"]))


@extend_schema(summary="The changes to a licence's ledger, newest first")
class Revisions(generics.ListAPIView[Revision]):
    serializer_class = shapes.RevisionSerializer

    def get_queryset(self) -> QuerySet[Revision]:
        return licence_for(signed_in(self.request), self.kwargs["code"]).revisions.reverse()


class RevisionDetail(APIView):
    @extend_schema(summary="The figures that one revision moved", responses=shapes.RevisionChangesSerializer)
    def get(self, request: Request, code: str, number: int) -> Response:
        revision = results.revision_for(signed_in(request), code, number)
        changes = results.changes_made_by(revision, revision.licence)
        return Response(shapes.RevisionChangesSerializer({"revision": revision, "changes": changes}).data)


class Working(APIView):
    @extend_schema(summary="The working of one figure, such as CL-2", responses=shapes.WorkingSerializer)
    def get(self, request: Request, code: str, number: int, slug: str) -> Response:
        revision = results.revision_for(signed_in(request), code, number)
        return Response(shapes.WorkingSerializer(explain(Position.of(revision.licence, revision), slug, "")).data)


class Releases(generics.ListAPIView[IndexRelease]):
    """The releases of the retail prices index that have been imported."""

    serializer_class = shapes.ReleaseSerializer
    parser_classes = [parsers.MultiPartParser]
    queryset = IndexRelease.objects.all()

    @extend_schema(summary="Import the ONS download", request=FILE_BODY, responses={201: shapes.ReleaseSerializer})
    def post(self, request: Request) -> Response:
        made = releases.upload_rpi(user=signed_in(request), upload=request.FILES.get("file"), today=current_date())
        return Response(shapes.ReleaseSerializer(made).data, 201)
