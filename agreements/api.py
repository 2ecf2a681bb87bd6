from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, parsers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from agreements import access, holidays, importing, keeping, methodology, outlook, rates, rounds, runs
from agreements import serializers as shapes
from agreements.forms import AgreementForm, NewAgreementForm
from agreements.models import RegisterUpload, Run, RunItem
from calculations.ledger import Position
from calculations.serializers import FigureSerializer
from common.api import answers_in, choice_in
from common.api_views import DownloadView
from common.schema import FILE_BODY, SHEET_REPLY, json_body
from common.today import current_date
from parties.access import signed_in
from parties.models import Licence
from submissions.api import uploads
from submissions.uploads.parts import tables_of

_SEARCH = OpenApiParameter("q", description="Words in the project's name, code or User.")
_AGREEMENTS_SHOWN, _SECURITIES_SHOWN = ["complete", "incomplete"], ["shortfall", "releasable"]


def _filters(request: Request, shows: list[str]) -> dict[str, str]:
    return {"search": request.query_params.get("q", ""), "show": choice_in(request, "show", shows)}


def _agreement(request: Request, code: str, status: int = 200) -> Response:
    return Response(shapes.AgreementSerializer(access.agreement_for(signed_in(request), code)).data, status)


def _upload(upload: RegisterUpload, status: int = 200) -> Response:
    lines = importing.lines_of(upload)
    content = {"id": upload.pk, "imported_date": upload.imported_date, "tally": importing.tally(lines), "lines": lines}
    return Response(shapes.UploadSerializer(content).data, status)


def _run(run: Run, status: int = 200) -> Response:
    return Response(shapes.RunProgressSerializer({"run": run, "progress": runs.progress_of(run)}).data, status)


@extend_schema(parameters=[_SEARCH, OpenApiParameter("show", enum=_AGREEMENTS_SHOWN)], methods=["GET"])
class Agreements(generics.ListAPIView[Licence]):
    """The CUSC agreements that you are party to."""

    serializer_class = shapes.AgreementSerializer

    def get_queryset(self) -> QuerySet[Licence]:
        return access.agreements_for(signed_in(self.request), **_filters(self.request, _AGREEMENTS_SHOWN))

    @extend_schema(
        summary="Create an agreement", request=json_body(NewAgreementForm), responses={201: shapes.AgreementSerializer}
    )
    def post(self, request: Request) -> Response:
        made = keeping.create_agreement(user=signed_in(request), answers=answers_in(request), today=current_date())
        return _agreement(request, made.code, 201)


class Agreement(APIView):
    @extend_schema(summary="One agreement", responses=shapes.AgreementSerializer)
    def get(self, request: Request, code: str) -> Response:
        return _agreement(request, code)

    @extend_schema(
        summary="Complete or correct it", request=shapes.CorrectionSerializer, responses=shapes.AgreementSerializer
    )
    def put(self, request: Request, code: str) -> Response:
        user = signed_in(request)
        access.agreement_for(user, code)
        keeping.correct_agreement(
            user=user, code=code, today=current_date(), **shapes.CorrectionSerializer.read(request)
        )
        return _agreement(request, code)


class AgreementTemplate(DownloadView):
    @extend_schema(
        summary="A spreadsheet for stages, works and spend", parameters=uploads.TEMPLATE_QUERY, responses=SHEET_REPLY
    )
    def get(self, request: Request) -> FileResponse:
        access.require_keeper(signed_in(request), "create or change an agreement")
        return uploads.template_reply(request, "Construction Agreement", tables_of(AgreementForm()), {})


class AgreementUpload(uploads.UploadView):
    @extend_schema(
        summary="Read stages, works and spend from a spreadsheet",
        description="Nothing is stored. Send the reply's `answers` when you create or correct an agreement.",
        request=FILE_BODY,
        responses=uploads.ReadSerializer,
    )
    def post(self, request: Request) -> Response:
        access.require_keeper(signed_in(request), "create or change an agreement")
        return uploads.read_reply(request, tables_of(AgreementForm()))


class Quote(APIView):
    @extend_schema(
        summary="What a reduction would cost",
        parameters=[
            OpenApiParameter(name, required=field.required) for name, field in outlook.QuoteForm.base_fields.items()
        ],
        responses=shapes.QuoteSerializer,
    )
    def get(self, request: Request, code: str) -> Response:
        position = Position.of(access.agreement_for(signed_in(request), code))
        return Response(
            shapes.QuoteSerializer(outlook.quote(position, request.query_params.dict(), current_date())).data
        )


@extend_schema(
    summary="The register of securities",
    parameters=[_SEARCH, OpenApiParameter("show", enum=_SECURITIES_SHOWN)],
)
class Securities(generics.ListAPIView[Licence]):
    serializer_class = shapes.SecuritySerializer

    def get_queryset(self) -> QuerySet[Licence]:
        return access.securities_for(signed_in(self.request), **_filters(self.request, _SECURITIES_SHOWN))


class Uploads(APIView):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(
        summary="Upload a register, to preview it", request=FILE_BODY, responses={201: shapes.UploadSerializer}
    )
    def post(self, request: Request) -> Response:
        return _upload(importing.upload_register(user=signed_in(request), upload=request.FILES.get("file")), 201)


class Upload(APIView):
    @extend_schema(summary="What importing a register would do, or did", responses=shapes.UploadSerializer)
    def get(self, request: Request, upload_id: int) -> Response:
        return _upload(access.upload_for(signed_in(request), upload_id))


class Import(APIView):
    @extend_schema(summary="Import it, in one transaction", request=None, responses=shapes.UploadSerializer)
    def post(self, request: Request, upload_id: int) -> Response:
        return _upload(importing.import_register(user=signed_in(request), upload_id=upload_id, today=current_date()))


class Runs(generics.ListAPIView[Run]):
    """Statement rounds and recomputations, the latest first."""

    serializer_class = shapes.RunSerializer

    def get_queryset(self) -> QuerySet[Run]:
        return access.require_company(signed_in(self.request)).runs.all()

    @extend_schema(
        summary="Start a statement round",
        request=shapes.NewRoundSerializer,
        responses={202: shapes.RunProgressSerializer},
    )
    def post(self, request: Request) -> Response:
        period = shapes.NewRoundSerializer.read(request)["period"]
        return _run(rounds.start_round(user=signed_in(request), period_key=period, today=current_date()), 202)


class RunProgress(APIView):
    @extend_schema(summary="A run's progress", responses=shapes.RunProgressSerializer)
    def get(self, request: Request, run_id: int) -> Response:
        return _run(access.run_for(signed_in(request), run_id))


class Resume(APIView):
    @extend_schema(
        summary="Try again what could not be done", request=None, responses={202: shapes.RunProgressSerializer}
    )
    def post(self, request: Request, run_id: int) -> Response:
        return _run(rounds.resume_run(user=signed_in(request), run_id=run_id), 202)


@extend_schema(
    summary="What a run did with each agreement", parameters=[OpenApiParameter("state", enum=RunItem.State.values)]
)
class RunItems(generics.ListAPIView[RunItem]):
    serializer_class = shapes.RunItemSerializer

    def get_queryset(self) -> QuerySet[RunItem]:
        items = access.run_for(signed_in(self.request), self.kwargs["run_id"]).items.select_related("licence")
        state = choice_in(self.request, "state", RunItem.State.values)
        return items.filter(state=state) if state else items


class PublishedValues(APIView):
    @extend_schema(summary="Zonal Unit Amounts, secured shares and VAT", responses=FigureSerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(
            FigureSerializer(rates.published_figures(access.company_of(signed_in(request))), many=True).data
        )

    @extend_schema(
        summary="Record VAT or a setting",
        request=json_body(methodology.SettingsForm),
        responses={202: shapes.RunProgressSerializer},
    )
    def post(self, request: Request) -> Response:
        return _run(
            methodology.record_settings(user=signed_in(request), answers=answers_in(request), today=current_date()), 202
        )


class BankRate(APIView):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(summary="Import Bank Rate", request=FILE_BODY, responses={201: shapes.BankRateSerializer})
    def post(self, request: Request) -> Response:
        made = rates.upload_bank_rate(user=signed_in(request), upload=request.FILES.get("file"), today=current_date())
        return Response(shapes.BankRateSerializer(made).data, 201)


class Holidays(APIView):
    @extend_schema(
        summary="Add a bank holiday", request=json_body(holidays.HolidayForm), responses={201: shapes.HolidaySerializer}
    )
    def post(self, request: Request) -> Response:
        made = holidays.add_holiday(user=signed_in(request), answers=answers_in(request), today=current_date())
        return Response(shapes.HolidaySerializer(made).data, 201)


class HolidayDetail(APIView):
    @extend_schema(summary="Remove one that has not yet come", responses={204: None})
    def delete(self, request: Request, holiday_id: int) -> Response:
        holidays.remove_holiday(user=signed_in(request), holiday_id=holiday_id, today=current_date())
        return Response(status=204)
