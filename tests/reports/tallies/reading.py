"""Reading a report as a user does."""

import csv
import html
import io
import re
from decimal import Decimal

from django.urls import reverse
from python_calamine import CalamineWorkbook


def table(api, key, **filters):
    """Each row's numbers other than nil, by their keys."""
    reply = api.get(reverse("api:report", args=[key]), filters)
    assert reply.status_code == 200, reply.text
    found = {
        line["key"] or "total": {
            column: Decimal(number["value"]) for column, number in line["numbers"].items() if number["records"]
        }
        for line in [*reply.json()["rows"], reply.json()["total"]]
    }
    return {key: numbers for key, numbers in found.items() if numbers}


def listed(api, key, **asked):
    reply = api.get(reverse("api:report-cases", args=[key]), asked)
    assert reply.status_code == 200, reply.text
    return reply.json()["results"]


def content(reply):
    assert reply.status_code == 200
    assert reply.streaming
    return b"".join(reply.streaming_content)


def csv_rows(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def xlsx_rows(data, sheet="Report"):
    return CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name(sheet).to_python()


def follow_every_number(browser, key, summed="", **filters):
    """A count's link must list that many, and a sum's must list sums that add up to it, in the column named."""
    page = browser.get(reverse("report", args=[key]), filters).text
    assert "<rect" in page
    cells = re.findall(r'data-label="([^"]+)"><a class="nowrap" href="([^"]+)">([^<]+)</a>', page)
    assert cells
    for label, link, shown in cells:
        path, _, query = html.unescape(link).partition("?")
        if shown.startswith("£"):
            headings, *rows = csv_rows(content(browser.get(f"{path}export.csv?{query}")))
            place = headings.index(f"{summed or label} (£)")
            assert f"£{sum(abs(Decimal(row[place])) for row in rows):,}" == shown, link
        elif shown.isdigit():
            behind = browser.get(f"{path}?{query}").text
            assert behind.count('href="/cases/') - behind.count('href="/cases/"') == int(shown), link
