import re
from collections.abc import Iterable
from datetime import date, datetime
from typing import Any

from django import forms, template
from django.conf import settings
from django.urls import reverse
from django.utils import timezone
from django.utils.html import escape, format_html
from django.utils.safestring import mark_safe

from common import fields, formats
from common.errors import Problem
from common.forms import AnswerForm, Section
from common.readings import READINGS

register = template.Library()
register.filter("money", formats.money)
register.filter("number", formats.number)
register.filter("with_article", formats.with_article)


@register.filter
def amounts(text: object) -> str:
    """Text in which no line can break after a minus sign, which would make a sum read as positive."""
    return mark_safe(re.sub("−£[0-9,.]*[0-9]", r'<span class="nowrap">\g<0></span>', escape(text)))


@register.filter
def day(value: date | None) -> str:
    if isinstance(value, datetime):
        value = timezone.localdate(value)
    return formats.long_date(value) if value else ""


@register.filter
def real_day(value: datetime) -> str:
    """For what runs on real time even in the demo."""
    return f"{day(value)}{' (by the real date)' if settings.DEMO else ''}"


@register.filter
def moment(value: datetime) -> str:
    return f"{day(value)} at {timezone.localtime(value):%H:%M}"


@register.filter
def time_left(due: date, today: date) -> str:
    days = (due - today).days
    if days < 0:
        return f"{formats.count(-days, 'day')} overdue"
    return f"{formats.count(days, 'day')} left" if days else "due today"


@register.simple_tag(takes_context=True)
def nav_link(context: template.Context, text: str, name: str, *arguments: str) -> str:
    path = reverse(name, args=arguments)
    layout = '<a href="{}" aria-current="page">{}</a>' if context["request"].path == path else '<a href="{}">{}</a>'
    return format_html(layout, path, text)


@register.inclusion_tag("parts/readings.html")
def reading_links(ids: Any) -> dict[str, Any]:
    return {"readings": [READINGS[reading] for reading in ids]}


@register.inclusion_tag("parts/error_summary.html")
def error_summary(form: AnswerForm, file_problems: Iterable[Problem] = ()) -> dict[str, Any]:
    targets = {str(problem): f"id_{problem.field}" for problem in file_problems}
    return {
        "errors": [
            {
                "message": message,
                "target": form[name].auto_id if name in form.fields else targets.get(str(message)),
            }
            for name in ("__all__", *form.fields)
            for message in form.errors.get(name, ())
        ]
    }


@register.inclusion_tag("parts/fields.html")
def form_fields(form: AnswerForm) -> dict[str, Any]:
    groups: list[dict[str, Any]] = []
    for bound in form:
        section: Section | None = form.sections.get(bound.name)
        if section or not groups:
            groups.append({"section": section, "fields": [], "has_errors": False})
        groups[-1]["fields"].append(_drawn(bound))
        groups[-1]["has_errors"] |= bool(bound.errors)
    return {"groups": groups}


def _drawn(bound: forms.BoundField) -> dict[str, Any]:
    field = bound.field
    hint = f"{field.help_text} {getattr(field, 'example', '')}".strip()
    described_by = [f"{bound.auto_id}_hint"] * bool(hint) + [f"{bound.auto_id}_error"] * bool(bound.errors)
    drawn: dict[str, Any] = {
        "bound": bound,
        "id": bound.auto_id,
        "hint": hint,
        "described_by": " ".join(described_by),
        "optional": not field.required and not getattr(field, "blank_is_zero", False),
    }
    value = bound.value()
    if isinstance(field, fields.TextList):
        return {**drawn, "kind": "list", "passages": [*(value or ["", ""]), ""]}
    if isinstance(field, fields.Table):
        return {**drawn, "kind": "table", "lines": [_cells(field, line) for line in [*(value or []), {}, {}]]}
    if isinstance(field, forms.BooleanField):
        return {**drawn, "kind": "tick"}
    if isinstance(field, fields.Choice):
        chosen = value if isinstance(value, list) else [value]
        options = [(key, label, str(key) in chosen) for key, label in field.widget.choices]
        control = "checkbox" if isinstance(field, fields.Choices) else "radio"
        return {**drawn, "kind": "options", "control": control, "options": options}
    attributes: dict[str, Any] = {"class": "form-control" + " is-invalid" * bool(bound.errors)}
    if described_by:
        attributes["aria-describedby"] = drawn["described_by"]
    short = isinstance(field, fields.Quantity | fields.Date | fields.Moment)
    return {**drawn, "kind": "short" if short else "long", "control": bound.as_widget(attrs=attributes)}


def _cells(table: fields.Table, line: dict[str, str]) -> list[dict[str, Any]]:
    return [
        {
            "name": name,
            "label": column.label,
            "value": line.get(name) or "",
            "choices": getattr(column, "choices", ()),
        }
        for name, column in table.columns.items()
    ]
