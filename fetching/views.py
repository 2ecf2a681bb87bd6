from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from common.errors import Forbidden, Rejected
from fetching import administration
from parties.access import signed_in


def reference_data(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    problems, status = [], 200
    if request.method == "POST":
        act = administration.skip_day if "skip" in request.POST else administration.try_again
        try:
            done = act(user=user, key=request.POST.get("key", ""))
        except Forbidden:
            raise
        except Rejected as rejection:
            problems, status = rejection.problems, rejection.status
        else:
            messages.success(request, f"{done.source.name}: a fetch has been asked for. Reload the page in a moment.")
            return redirect("reference-data")
    context = {
        "statuses": administration.statuses_for(user),
        "is_on": settings.FETCHING,
        "is_demo": settings.DEMO,
        "errors": [{"message": str(problem)} for problem in problems],
    }
    return render(request, "fetching/reference_data.html", context, status=status)
