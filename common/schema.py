"""The OpenAPI schema's descriptions of forms and of errors."""

from typing import Any

from django import forms
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes

from common import fields
from common.api import ProblemSerializer
from common.downloads import XLSX

_FAILURES = {
    "400": "An answer is missing or cannot be read.",
    "401": "No valid token or session.",
    "403": "Your role may not do this.",
    "404": "It does not exist, or you may not see it.",
    "406": "The Accept header does not allow JSON.",
    "413": "The body is too large.",
    "422": "The legal text or the state of the case does not allow it.",
    "429": "Too much has come from one place in too short a time.",
}
_WRITE_FAILURES = {
    "409": "It has changed since the version that you sent.",
    "415": "The body is not of the type that this takes.",
}


class DocketSchema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation is not None:
            problem = self.resolve_serializer(ProblemSerializer, "response").ref
            errors = {
                "type": "object",
                "properties": {"errors": {"type": "array", "items": problem}},
                "required": ["errors"],
            }
            for status, meaning in (_FAILURES | (_WRITE_FAILURES if self.method != "GET" else {})).items():
                reply = {"description": meaning, "content": {"application/json": {"schema": errors}}}
                operation["responses"].setdefault(status, reply)
        return operation


def file_reply(*content_types: str) -> dict[Any, Any]:
    return {(200, content_type): OpenApiTypes.BINARY for content_type in content_types}


SHEET_REPLY = file_reply(XLSX, "text/csv")
FILE_BODY = {
    "multipart/form-data": {
        "type": "object",
        "properties": {"file": {"type": "string", "format": "binary"}},
        "required": ["file"],
    }
}


def json_body(form: type[forms.Form], **overrides: Any) -> dict[str, Any]:
    return {"application/json": form_schema(form) | overrides}


def form_schema(form: forms.BaseForm | type[forms.Form]) -> dict[str, Any]:
    """A form's questions as a JSON Schema."""
    questions = form.fields if isinstance(form, forms.BaseForm) else form.base_fields
    required = [name for name, field in questions.items() if field.required]
    return {
        "type": "object",
        "properties": {name: _field_schema(field) for name, field in questions.items()},
        "additionalProperties": False,
        **({"required": required} if required else {}),
    }


def _field_schema(field: forms.Field) -> dict[str, Any]:
    schema: dict[str, Any] = {"type": "string"}
    if isinstance(field, forms.BooleanField):
        schema["type"] = "boolean"
    elif isinstance(field, fields.Quantity):
        schema["format"] = "decimal"
    elif isinstance(field, fields.Table):
        columns = {name: _field_schema(column) for name, column in field.columns.items()}
        schema = {"type": "array", "items": {"type": "object", "properties": columns}}
    elif isinstance(field, fields.Moment):
        schema["format"] = "date-time"
    elif isinstance(field, fields.Date):
        schema["format"] = "date"
    elif isinstance(field, forms.ChoiceField) and (choices := [str(key) for key, _ in field.widget.choices]):
        schema["enum"] = choices
    if getattr(field.widget, "allow_multiple_selected", False):
        schema = {"type": "array", "items": schema}
    return {**schema, "title": str(field.label), "description": str(field.help_text)}
