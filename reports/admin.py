"""Django admin, as a window on the reference data that all organisations share. Nothing can be written through it."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction
from functools import wraps
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import URLPattern, URLResolver, path, reverse
from django.utils.html import format_html_join

from calculations.models import BankRateFile, Entry, IndexRelease, PriceFile
from common.errors import Forbidden
from common.formats import long_date, number
from common.models import Holiday
from parties.access import may, require_role, signed_in
from parties.models import User
from parties.roles import Role, Side


class ReferenceSite(admin.AdminSite):
    """It has no sign-in of its own, and no address at which to add, delete or act."""

    site_header = site_title = "Licence Docket reference data"
    index_title = "Reference data"
    index_template = "admin/reference_index.html"
    enable_nav_sidebar = False

    def has_permission(self, request: HttpRequest) -> bool:
        return isinstance(request.user, User) and may(request.user, Role.ADMINISTRATOR, side=Side.DECIDER)

    def admin_view(self, view: Callable[..., Any], cacheable: bool = False) -> Callable[..., Any]:  # type: ignore[override]
        @wraps(view)
        def guarded(request: HttpRequest, **arguments: Any) -> Any:
            require_role(signed_in(request), Role.ADMINISTRATOR, side=Side.DECIDER, to="look at the reference data")
            if request.method not in ("GET", "HEAD"):
                raise Forbidden("Nothing can be changed here. Reference data is added on its own pages.")
            return view(request, **arguments)

        return guarded

    def get_urls(self) -> list[URLResolver | URLPattern]:
        routes: list[URLResolver | URLPattern] = [
            path("", self.admin_view(self.index), name="index"),
            path("jsi18n/", self.admin_view(self.i18n_javascript), name="jsi18n"),
        ]
        for table in self._tables:
            listed, shown = self.admin_view(table.changelist_view), self.admin_view(table.show)
            routes.append(path(f"{table.slug}/", listed, name=f"{table.route}_changelist"))
            routes.append(path(f"{table.slug}/<int:object_id>/", shown, name=f"{table.route}_change"))
        return routes

    @property
    def _tables(self) -> list["Reference"]:
        return [table for table in self._registry.values() if isinstance(table, Reference)]

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        return [{"table": table, "path": reverse(f"admin:{table.route}_changelist")} for table in self._tables]


site = ReferenceSite()


class Reference(admin.ModelAdmin):
    """Only the fields that are listed are shown. Who uploaded a file is their own organisation's business."""

    slug = title = about = ""
    actions, view_on_site = None, False
    change_list_template = "admin/reference_list.html"
    change_form_template = "admin/reference_record.html"

    @property
    def route(self) -> str:
        return f"{self.opts.app_label}_{self.opts.model_name}"

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return self.fields or self.list_display

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        return lookup.partition("__")[0] in (*self.list_filter, self.date_hierarchy)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return site.has_permission(request)

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": self.title, "about": self.about})

    def show(self, request: HttpRequest, object_id: int) -> HttpResponse:
        if self.get_object(request, str(object_id)) is None:
            raise Http404
        return self.change_view(request, str(object_id), extra_context={"title": self.title})


@admin.register(IndexRelease, site=site)
class IndexReleases(Reference):
    slug, title, about = "releases", "RPI releases", "Each ONS download that has been imported."
    list_display = ("release_date", "series", "first_month", "last_month", "months_added", "months_revised")
    fields = (*list_display, "months_unchanged", "months_passed_over", "is_illustrative", "recorded_at", "sha256")
    list_filter = ("series", "is_illustrative")


@admin.register(Entry, site=site)
class PublishedValues(Reference):
    slug, title, about = "values", "Index values", "Every published value, with those that later releases revised."
    list_display = ("period", "symbol", "value", "basis", "source_label", "effective_date")
    fields = (*list_display, "recorded_at", "hash")
    list_filter, search_fields, ordering = ("basis",), ("period", "symbol"), ("-period", "-pk")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Entry]:
        # The same table holds each licence's ledger.
        return super().get_queryset(request).filter(licence=None)


@admin.register(BankRateFile, site=site)
class BankRates(Reference):
    slug, title, about = "bank-rate", "Bank Rate", "Each history of Bank Rate that has been imported."
    list_display = ("imported_date", "sha256")
    fields = (*list_display, "history")

    def history(self, file: BankRateFile) -> str:
        changes = sorted(file.rates.items(), reverse=True)
        lines = ((number(100 * Fraction(rate)), long_date(date.fromisoformat(start))) for start, rate in changes)
        return format_html_join("", "<div>{}% from {}</div>", lines)


@admin.register(PriceFile, site=site)
class PriceFiles(Reference):
    slug, title, about = "prices", "Price files", "Each download of Elexon’s system prices or Market Index Data."
    list_display = ("downloaded_date", "kind", "first_date", "last_date", "added", "revised")
    fields = (*list_display, "unchanged", "passed_over", "is_illustrative", "recorded_at", "sha256")
    list_filter = ("kind", "is_illustrative")


@admin.register(Holiday, site=site)
class Holidays(Reference):
    slug, title, about = "holidays", "Added bank holidays", "Those proclaimed too late for the built-in calendar."
    list_display = ("date", "name", "region")
    list_filter = ("region",)
