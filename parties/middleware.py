from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from parties import sessions, unsent
from parties.access import signed_in
from parties.idempotency import is_api

_OPEN_WITHOUT_SECOND_FACTOR = {
    *("set-up-second-factor", "sign-in", "sign-in-code", "sign-out", "sign-in-openid", "openid_connect_callback"),
    *("forgotten-password", "reset-password", "accept-invitation"),
}


class SessionGuardMiddleware(MiddlewareMixin):
    """Ends a session whose time is up, and holds back someone whose role needs a second factor until they have one."""

    def process_request(self, request: HttpRequest) -> None:
        sessions.keep_or_end(request)

    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> HttpResponse | None:
        # The API gives its own refusals, in its own form.
        if is_api(view) or getattr(request.resolver_match, "view_name", "") in _OPEN_WITHOUT_SECOND_FACTOR:
            return None
        if sessions.owes_second_factor(request):
            unsent.keep(request, signed_in(request).pk)
            return redirect_to_login(request.get_full_path(), "set-up-second-factor")
        if (user_id := sessions.lapsed_user_id(request)) and getattr(view, "login_required", True):
            unsent.keep(request, user_id)
        unsent.forget_once_sent(request)
        return None
