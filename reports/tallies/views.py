from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from common.errors import Invalid
from common.formats import count
from common.today import current_date
from common.views import page_of
from common.wording import say
from parties.access import licences_for, may, signed_in
from parties.roles import Role, Side
from reports.tallies import exports
from reports.tallies.catalogue import report_for, reports_for
from reports.tallies.chart import bar_chart
from reports.tallies.filters import FilterForm
from reports.tallies.tally import COLUMN, ROW, Behind, Tally
from submissions.queue import MOST_LISTED


def _asked(request: HttpRequest) -> dict[str, str]:
    return {name: request.GET.get(name, "") for name in FilterForm.base_fields}


def _tally(request: HttpRequest, report_key: str) -> Tally:
    user = signed_in(request)
    return Tally(report_for(user, report_key), user, _asked(request), current_date())


def _behind(request: HttpRequest, report_key: str) -> Behind:
    return Behind(_tally(request, report_key), request.GET.get(ROW, ""), request.GET.get(COLUMN, ""))


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    context = {"reports": reports_for(user), "sees_admin": may(user, Role.ADMINISTRATOR, side=Side.DECIDER)}
    return render(request, "reports/tallies/index.html", context)


@require_safe
def report(request: HttpRequest, report_key: str) -> HttpResponse:
    user = signed_in(request)
    declared = report_for(user, report_key)
    form = FilterForm(declared, user, _asked(request))
    context = {
        "title": say(user.family, declared.title),
        "report": declared,
        "licences": licences_for(user).values_list("code", "name")[:MOST_LISTED],
    }
    try:
        tally = _tally(request, report_key)
    except Invalid as rejection:
        context["form"] = form.showing(rejection.problems)
        return render(request, "reports/tallies/report.html", context, status=rejection.status)
    drawn = {"form": form.showing(), "tally": tally, "chart": bar_chart(tally)}
    return render(request, "reports/tallies/report.html", context | drawn)


@require_safe
def cases(request: HttpRequest, report_key: str) -> HttpResponse:
    behind = _behind(request, report_key)
    page = page_of(request, behind.stored)
    context = {
        "behind": behind,
        "tally": behind.tally,
        "page": page,
        "counted": count(page.paginator.count, behind.tally.report.noun),
        "records": [
            (record, [(detail, detail.unit.show(record[detail.key])) for detail in behind.details])
            for record in behind.named(page)
        ],
    }
    return render(request, "reports/tallies/cases.html", context)


@require_safe
def export_report(request: HttpRequest, report_key: str, file_type: str) -> StreamingHttpResponse:
    return exports.download(exports.report_sheet(_tally(request, report_key)), file_type)


@require_safe
def export_cases(request: HttpRequest, report_key: str, file_type: str) -> StreamingHttpResponse:
    return exports.download(exports.list_sheet(_behind(request, report_key)), file_type)
