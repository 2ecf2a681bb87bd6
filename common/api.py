"""What every API route shares: exact JSON in, and one shape of error out."""

import json
from collections.abc import Collection, Iterator, Mapping
from dataclasses import asdict
from decimal import Decimal, InvalidOperation
from typing import IO, Any

from django.http import Http404
from rest_framework import exceptions, parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from common import limits
from common.errors import Invalid, Problem, Rejected
from common.formats import listing
from common.forms import storable_text
from common.json_size import check_json_size


class ExactJSONParser(parsers.JSONParser):
    """Reads 0.1 as a Decimal. The stock parser would pass money through a float."""

    def parse(self, stream: IO[Any], media_type: Any = None, parser_context: Any = None) -> dict[str, Any]:
        body = stream.read(limits.BODY_BYTES + 1)
        if len(body) > limits.BODY_BYTES:
            raise exceptions.ParseError(f"The body is larger than {limits.megabytes(limits.BODY_BYTES)}.")
        try:
            check_json_size(body.decode(json.detect_encoding(body), "replace"))
        except ValueError as error:
            raise exceptions.ParseError(f"The body {error}.") from None
        try:
            content = json.loads(body, parse_float=Decimal, parse_constant=str)
        except (ValueError, InvalidOperation) as error:
            raise exceptions.ParseError(f"The body is not valid JSON: {error}") from None
        if not isinstance(content, dict):
            raise exceptions.ParseError("The body must be a JSON object.")
        return content


def answers_in(request: Request) -> dict[str, Any]:
    """The parser has already refused any body that is not an object."""
    return dict(request.data)


def choice_in(request: Request, name: str, choices: Collection[str]) -> str:
    """A filter in the query, or nothing. A slip is refused, since the list would look like an answer to it."""
    if (chosen := request.query_params.get(name, "")) and chosen not in choices:
        raise Invalid(f"Leave this out, or give {listing(choices, 'or')}.", field=name)
    return chosen


class Shape(serializers.Serializer[Any]):
    """The shape of a request or a reply. It saves nothing."""

    @classmethod
    def read(cls, request: Request) -> dict[str, Any]:
        shape = cls(data=request.data)
        if unknown := [storable_text(name) for name in request.data if name not in shape.fields]:
            raise Invalid(Problem(f"'{name}' is not a known key.", name) for name in unknown)
        shape.is_valid(raise_exception=True)
        return dict(shape.validated_data)


class ProblemSerializer(Shape):
    message = serializers.CharField()
    field = serializers.CharField(allow_blank=True)
    paragraph = serializers.CharField(allow_blank=True)


def handle_exception(exception: Exception, context: dict[str, Any]) -> Response | None:
    # DRF's views import the settings that name this module.
    from rest_framework.views import exception_handler

    if isinstance(exception, Rejected):
        return Response({"errors": [asdict(problem) for problem in exception.problems]}, exception.status)
    response = exception_handler(exceptions.NotFound() if isinstance(exception, Http404) else exception, context)
    if response is not None:
        response.data = {"errors": [asdict(problem) for problem in _problems(response.data)]}
    return response


def _problems(detail: Any, field: str = "") -> Iterator[Problem]:
    if isinstance(detail, Mapping):
        for name, inner in detail.items():
            yield from _problems(inner, field or ("" if name in ("detail", "non_field_errors") else name))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _problems(inner, field)
    else:
        yield Problem(storable_text(str(detail)), field)
