"""The least flow in which one person's task leads to another's."""

from django.http import HttpRequest, HttpResponse
from viewflow import this
from viewflow.workflow import flow, lock


def unused_page(request: HttpRequest, **_: object) -> HttpResponse:
    return HttpResponse()


class ReviewFlow(flow.Flow):
    # Its default is no lock at all, which is not safe for two users.
    lock_impl = lock.select_for_update_lock

    start = flow.StartHandle().Next(this.review)
    review = flow.View(unused_page).Next(this.approve)
    approve = flow.View(unused_page).Next(this.end)
    end = flow.End()
