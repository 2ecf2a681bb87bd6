"""Finding every route in the URL patterns, and asking one without changing anything."""

import re
from copy import deepcopy
from dataclasses import dataclass

from django.db import connection, transaction
from django.urls import URLResolver, get_resolver, reverse

OF_THE_CUSC = ("agreements.", "modifications.", "calculations.price_api", "calculations.views.prices")
_CHANGE = re.compile(r'\s*(?:INSERT(?: OR \w+)? INTO|UPDATE(?! OF )|DELETE FROM) "?(\w+)')


@dataclass
class Route:
    name: str
    arguments: set
    view: object

    @property
    def family(self):
        return "cusc" if self.view.__module__.startswith(OF_THE_CUSC) else "licence"

    @property
    def is_api(self):
        return self.name.startswith("api:")

    def has(self, method):
        """A page's view does not say, so it must be asked."""
        return hasattr(self.view, method.lower()) if self.is_api else method in ("GET", "POST")

    def path(self, scene, **changes):
        values = scene.values | scene.special.get(self.name.removeprefix("api:"), {}) | changes
        return reverse(self.name, kwargs={key: values[key] for key in self.arguments})


def routes(resolver=None, prefix=""):
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            yield from routes(each, f"{each.namespace}:")
        else:
            yield Route(prefix + each.name, set(each.pattern.converters), getattr(each.callback, "cls", each.callback))


def ask(client, method, path, **options):
    """The reply, with the tables that were `changed` for it. The change is undone, as is any to the cookies."""
    changed, cookies = set(), deepcopy(client.cookies)

    def watch(execute, sql, *rest):
        changed.update(_CHANGE.findall(sql)[:1])
        return execute(sql, *rest)

    with transaction.atomic(), connection.execute_wrapper(watch):
        reply = getattr(client, method.lower())(path, **options)
        reply.body = reply.getvalue()
        transaction.set_rollback(True)
    client.cookies, reply.changed = cookies, changed
    return reply
