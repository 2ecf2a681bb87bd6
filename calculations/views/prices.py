"""Elexon's prices, which are public and the same for every CUSC party."""

from datetime import date
from fractions import Fraction
from pathlib import PurePosixPath

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calculations import price_files
from calculations.engine.units import MWH, Value
from calculations.prices import vintage_title
from calculations.published.elexon import PriceKind
from calculations.regimes.interruption.inputs import PRICE
from calculations.releases import UPLOADING_ROLES
from common.downloads import attachment
from common.errors import Invalid, Problem
from common.formats import LONDON
from common.today import current_date
from common.views import page_of
from common.wording import Family
from parties.access import may, require_family, signed_in
from parties.roles import Side


def vintage_list(request: HttpRequest) -> HttpResponse:
    user, form = signed_in(request), price_files.UploadForm()
    vintages = price_files.vintages_for(user)
    problems: list[Problem] = []
    if request.method == "POST":
        form.data = form.typed(request.POST)
        upload = request.FILES.get("file")
        try:
            made = price_files.upload_prices(user=user, upload=upload, answers=form.data, today=current_date())
        except Invalid as invalid:
            problems = invalid.problems
        else:
            assert made.vintage is not None
            told = "Imported." if made.is_new else "That file was imported before, so nothing has changed."
            messages.success(request, told)
            return redirect(made.vintage)
    page = page_of(request, vintages)
    context = {
        "page": page,
        "vintages": [(each, PriceKind(each.kind).label) for each in page],
        "can_upload": may(user, *UPLOADING_ROLES, side=Side.DECIDER),
        "form": form.showing(problems),
        "file_problems": [problem for problem in problems if problem.field == "file"],
    }
    return render(request, "calculations/prices.html", context, status=Invalid.status if problems else 200)


def vintage(request: HttpRequest, vintage_id: int) -> HttpResponse:
    found = price_files.vintage_for(signed_in(request), vintage_id)
    page = page_of(request, price_files.differences_in(found))
    differences = [
        each | {"held": _quoted(each["held_price"], each["held_volume"]), "new": _quoted(each["price"], each["volume"])}
        for each in page
    ]
    context = {
        "vintage": found,
        "title": vintage_title(found),
        "page": page,
        "differences": differences,
        "days_added": found.days.filter(added__gt=0).values("date", "added"),
    }
    return render(request, "calculations/price_file.html", context)


def vintage_file(request: HttpRequest, vintage_id: int) -> FileResponse:
    found = price_files.vintage_for(signed_in(request), vintage_id)
    return attachment(found.file, f"{found.kind}-{found.downloaded_date}{PurePosixPath(str(found.file)).suffix}")


def day(request: HttpRequest) -> HttpResponse:
    require_family(signed_in(request), Family.CUSC)
    form = price_files.DayForm({"date": request.GET.get("date", "")})
    problems = form.problems() if "date" in request.GET else []
    chosen = date.fromisoformat(form.validated()["date"]) if form.is_valid() else None
    rows = [
        (each, f"{each.start.astimezone(LONDON):%H:%M %Z}", _shown(each.system_buy_price), _shown(each.market_price))
        for each in (price_files.prices_of(chosen) if chosen else ())
    ]
    context = {"form": form.showing(problems), "chosen": chosen, "rows": rows}
    return render(request, "calculations/prices_of_day.html", context, status=Invalid.status if problems else 200)


def _shown(price: Value | None) -> str:
    return "Not held" if price is None else PRICE.show(price)


def _quoted(price: str, volume: str | None) -> str:
    return _shown(Fraction(price)) + (f" for {MWH.show(Fraction(volume))}" if volume else "")
