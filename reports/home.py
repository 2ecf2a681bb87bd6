"""The home page: what must we do next, and by when?"""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from common.today import current_date
from common.views import PAGE_SIZE, page_of
from parties.access import licences_for, signed_in
from submissions.access import cases_for, deadlines_for, drafts_for


def home(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    cases = cases_for(user)
    context = {
        "today": current_date(),
        "page": page_of(request, deadlines_for(user)),
        "drafts": drafts_for(user).filter(case=None).order_by("-is_ready", "-saved_at")[:PAGE_SIZE],
        "approvals": cases.filter(awaits_approval=True).order_by("due_date")[:PAGE_SIZE] if user.is_decider else (),
        "waiting": cases.filter(is_open=True, turn=user.side.other).order_by("due_date")[:PAGE_SIZE],
        "has_licences": licences_for(user).exists(),
    }
    return render(request, "reports/home.html", context)
