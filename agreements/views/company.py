"""The Company's own work: imports, rounds, rates and holidays."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from agreements import holidays, importing, methodology, rates, rounds, runs
from agreements.access import company_of, is_keeper, require_company, require_keeper, run_for, upload_for
from agreements.models import RunItem
from common.errors import Forbidden, Rejected
from common.forms import Answers
from common.models import Holiday
from common.today import current_date
from common.views import form_page, page_of
from parties.access import may, require_role, signed_in
from parties.roles import Role, Side
from submissions.procedures.cusc.statements import statement_due


def _upload_page(request: HttpRequest, act: Callable[[], HttpResponse], context: dict[str, Any]) -> HttpResponse:
    errors, status = [], 200
    if request.method == "POST":
        try:
            return act()
        except Forbidden:
            raise
        except Rejected as rejection:
            errors, status = (
                [{"message": str(each), "target": "id_file"} for each in rejection.problems],
                rejection.status,
            )
    return render(request, "agreements/upload.html", {**context, "errors": errors}, status=status)


def upload_register(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    company = require_keeper(user, "import a register")
    context = {
        "title": "Import a register",
        "hint": "The TEC register or the interconnector register, as the CSV file that is published.",
        "button": "Preview",
        "uploads": company.register_uploads.all()[:20],
    }
    return _upload_page(
        request, lambda: redirect(importing.upload_register(user=user, upload=request.FILES.get("file"))), context
    )


def register_upload(request: HttpRequest, upload_id: int) -> HttpResponse:
    user = signed_in(request)
    upload = upload_for(user, upload_id)
    if request.method == "POST":
        importing.import_register(user=user, upload_id=upload_id, today=current_date())
        messages.success(request, "The register has been imported.")
        return redirect(upload)
    lines = importing.lines_of(upload)
    tally = importing.tally(lines)
    verdict = request.GET.get("show") or next(
        (v for v in ("unusable", "changed", "new") if tally[v]["rows"]), "unchanged"
    )
    context = {
        "upload": upload,
        "tally": tally,
        "rows": sum(each["rows"] for each in tally.values()),
        "verdict": verdict,
        "page": page_of(request, [line for line in lines if line.verdict == verdict]),
        "is_keeper": is_keeper(user),
    }
    return render(request, "agreements/register_upload.html", context)


def run_list(request: HttpRequest) -> HttpResponse:
    user, today = signed_in(request), current_date()
    company = require_company(user)
    if request.method == "POST":
        return redirect(rounds.start_round(user=user, period_key=request.POST.get("period", ""), today=today))
    started = set(company.runs.values_list("period", flat=True))
    calendar = Holiday.calendar()
    context = {
        "page": page_of(request, company.runs.select_related("started_by")),
        "periods": [
            (each, statement_due(calendar, each)) for each in rounds.open_periods(today) if each.key not in started
        ],
        "can_start": may(user, Role.OFFICER),
    }
    return render(request, "agreements/runs.html", context)


def run(request: HttpRequest, run_id: int) -> HttpResponse:
    user = signed_in(request)
    if request.method == "POST":
        return redirect(rounds.resume_run(user=user, run_id=run_id))
    found = run_for(user, run_id)
    progress = runs.progress_of(found)
    asked = request.GET.get("show")
    state = asked if asked in RunItem.State.values else "failed" if progress.counts["failed"] else "done"
    context = {
        "run": found,
        "progress": progress,
        "states": [(key, label, progress.counts[key]) for key, label in RunItem.State.choices],
        "state": state,
        "page": page_of(request, found.items.filter(state=state).select_related("licence")),
        "can_resume": may(user, Role.OFFICER),
    }
    return render(request, "agreements/run.html", context)


def published_values(request: HttpRequest) -> HttpResponse:
    user, today = signed_in(request), current_date()
    company = company_of(user)
    context = {
        **rates.published_values(company, today, with_working=user.is_decider),
        "methodology": methodology.ensure_methodology(company, today),
        "is_keeper": is_keeper(user),
        "is_administrator": may(user, Role.ADMINISTRATOR, side=Side.DECIDER),
        "holidays": [(each, holidays.REGIONS[each.region]) for each in Holiday.objects.all()],
        "today": today,
    }
    return render(request, "agreements/published_values.html", context)


def settings(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    require_keeper(user, "record a rate or a setting")

    def act(answers: Answers) -> HttpResponse:
        return redirect(methodology.record_settings(user=user, answers=answers, today=current_date()))

    return form_page(request, methodology.SettingsForm(), act, {"title": "Record VAT or a setting", "button": "Record"})


def upload_bank_rate(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    require_keeper(user, "import Bank Rate")

    def act() -> HttpResponse:
        rates.upload_bank_rate(user=user, upload=request.FILES.get("file"), today=current_date())
        messages.success(request, "Bank Rate has been imported.")
        return redirect("published-values")

    hint = "The Bank of England’s CSV file of the dates on which it changed."
    return _upload_page(request, act, {"title": "Import Bank Rate", "hint": hint, "button": "Import"})


def add_holiday(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    require_company(user)
    require_role(user, Role.ADMINISTRATOR, to="add a holiday")

    def act(answers: Answers) -> HttpResponse:
        holidays.add_holiday(user=user, answers=answers, today=current_date())
        messages.success(request, "The holiday has been added. Any deadline that it moves will shortly say so.")
        return redirect("published-values")

    return form_page(
        request, holidays.HolidayForm({"region": "ENG"}), act, {"title": "Add a bank holiday", "button": "Add"}
    )


@require_POST
def remove_holiday(request: HttpRequest, holiday_id: int) -> HttpResponse:
    holidays.remove_holiday(user=signed_in(request), holiday_id=holiday_id, today=current_date())
    messages.success(request, "The holiday has been removed.")
    return redirect("published-values")
