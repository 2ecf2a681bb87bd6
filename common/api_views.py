"""The API's views that differ from the rest: those that need no sign-in, and those that reply with a file."""

from typing import Any

from rest_framework import negotiation, permissions
from rest_framework.request import Request
from rest_framework.views import APIView


class PublicView(APIView):
    authentication_classes: list[Any] = []
    permission_classes = [permissions.AllowAny]


class _WhateverIsAccepted(negotiation.DefaultContentNegotiation):
    """A client that accepts only the kind of file that it is asking for is not turned away."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class DownloadView(APIView):
    content_negotiation_class = _WhateverIsAccepted
