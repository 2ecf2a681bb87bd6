from typing import Any

from django import template
from django.template.loader import render_to_string

from calculations.profiles import profile_of
from common import wording
from submissions.hooks import Panel
from submissions.procedures.catalogue import PROCEDURES

register = template.Library()
register.filter("profile", profile_of)


@register.filter
def procedure_name(key: str) -> str:
    return PROCEDURES[key].name


@register.simple_tag(takes_context=True)
def include_panel(context: template.Context, panel: Panel) -> str:
    page: dict[Any, Any] = context.flatten()
    return render_to_string(panel.template, {**page, **panel.context})


@register.simple_tag(takes_context=True)
def say(context: template.Context, text: str) -> str:
    """The page's own words, in the terms of whatever the page is about, or else of whoever is reading it."""
    for name in ("matter", "draft", "deadline", "case"):
        if licence := getattr(context.get(name), "licence", None):
            return wording.say(licence.family, text)
    about = getattr(context.get("sent"), "publication", None) or context.get("publication")
    return wording.say(about.case.licence.family if about else getattr(context.get("user"), "family", ""), text)
