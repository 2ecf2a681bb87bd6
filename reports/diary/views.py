from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from common.dates import add_months
from common.today import current_date
from common.views import page_of
from parties.access import signed_in
from reports.diary import listing, subscriptions
from reports.diary.feed import feed_for

MOST_IN_A_CELL, MOST_BESIDE = 4, 8
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def calendar(request: HttpRequest) -> HttpResponse:
    user, today = signed_in(request), current_date()
    chosen = listing.select(user, request.GET.get("when", ""), today)
    if (month := chosen.month) is None:
        context = {"chosen": chosen, "today": today, "page": page_of(request, chosen.deadlines)}
        return render(request, "diary/list.html", context)
    days = listing.days_of(month, chosen.deadlines, MOST_IN_A_CELL)
    beside = (listing.select(user, key, today) for key in (listing.OVERDUE, listing.PAUSED, listing.UNDATED))
    previous, following = add_months(month, -1), add_months(month, 1)
    context = {
        "chosen": chosen,
        "today": today,
        "weekdays": WEEKDAYS,
        "days": days,
        "count": sum(day.count for day in days),
        "previous": previous if previous.year >= listing.FIRST_YEAR else None,
        "next": following if following.year <= listing.LAST_YEAR else None,
        "beside": [(each, each.deadlines[:MOST_BESIDE], each.deadlines.count()) for each in beside],
    }
    return render(request, "diary/month.html", context)


@never_cache
def subscription(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    address = subscriptions.new_address(user) if request.method == "POST" else ""
    return render(request, "diary/subscription.html", {"address": address, "feed": subscriptions.feed_of(user)})


@require_POST
def revoke(request: HttpRequest) -> HttpResponse:
    subscriptions.revoke(signed_in(request))
    messages.success(request, "The address no longer works.")
    return redirect("calendar-subscription")


@require_safe
@login_not_required
def feed(request: HttpRequest, secret: str) -> HttpResponse:
    content = feed_for(subscriptions.subscriber(secret), timezone.now())
    return HttpResponse(content, content_type="text/calendar; charset=utf-8", headers={"X-Robots-Tag": "noindex"})
