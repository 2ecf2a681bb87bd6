from typing import Any

from django import template
from django.template.loader import render_to_string

from submissions.hooks import Panel
from submissions.procedures.catalogue import PROCEDURES

register = template.Library()


@register.filter
def procedure_name(key: str) -> str:
    return PROCEDURES[key].name


@register.simple_tag(takes_context=True)
def include_panel(context: template.Context, panel: Panel) -> str:
    page: dict[Any, Any] = context.flatten()
    return render_to_string(panel.template, {**page, **panel.context})
