import json
from datetime import date

import pytest
from django.db import DatabaseError, transaction
from django.urls import reverse

from calculations.models import PriceDay, PriceFile
from calculations.price_files import prices_of
from common.errors import Invalid
from tests.sites import add_site, index_file, load, system_file
from tests.world import refused, upload

DAY = date(2027, 5, 10)


def downloaded(day, content, **options):
    return load(content, downloaded_date=date(2027, 5, day), **options)


def counts(imported):
    vintage = imported.vintage
    return vintage.added, vintage.revised, vintage.unchanged, vintage.passed_over


def first_price():
    return prices_of(DAY)[0].system_buy_price


def test_the_latest_download_prevails_whatever_the_order_of_import(db):
    assert first_price() is None
    assert counts(load(system_file(p1=7), illustrative=True)) == (48, 0, 0, 0)
    first = downloaded(11, system_file())
    assert (counts(first), first_price()) == ((0, 1, 47, 0), 100)
    # This changes nothing, but shows that the price was still 100 on the 15th.
    assert counts(downloaded(15, system_file() + b"\n")) == (0, 0, 48, 0)
    older = system_file((9, 10), p1=90)
    assert (counts(downloaded(14, older)), first_price()) == ((48, 0, 47, 1), 100)
    assert (counts(downloaded(15, system_file(p1=95))), first_price()) == ((0, 1, 47, 0), 95)

    assert downloaded(17, system_file()) == (first.vintage, False)
    assert first_price() == 95
    assert (counts(downloaded(16, older, corrects_date=True)), first_price()) == ((0, 1, 95, 0), 90)
    assert (counts(downloaded(12, older, corrects_date=True)), first_price()) == ((0, 1, 95, 0), 95)
    assert not downloaded(12, older, corrects_date=True).is_new
    for model in (PriceFile, PriceDay):
        with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
            model.objects.update(added=0)


def test_a_fresh_download_is_kept_only_if_it_tells_something_new(db):
    def reply(price, volume):
        record = {"settlementDate": "2027-05-10", "settlementPeriod": 1, "dataProvider": "N2EXMIDP"}
        return json.dumps({"data": [record | {"price": price, "volume": volume}]}).encode()

    load(index_file())
    assert load(reply(0.0, 0.0)) == (None, False)
    assert counts(load(reply(90, 100))) == (0, 1, 0, 0)
    assert prices_of(DAY)[0].market_price == 54  # (900 × 50 + 100 × 90) ÷ 1,000
    # Elexon may put a price back, so a file that was seen before can still be news.
    assert counts(load(index_file())) == (0, 1, 95, 0)
    with refused("Line 2: the price is missing", error=Invalid):
        load(system_file(p1=""))
    assert PriceFile.objects.count() == 3


def test_uploading_and_reading_by_page_and_api(people, time_machine):
    site, path = add_site(people, time_machine), reverse("prices")
    officer, user = site.browser("company-officer"), site.browser("generator")

    def send(client, content, day, to=path, **more):
        return client.post(to, {"file": upload("<b>.csv", content), "downloaded_date": day}, **more)

    for day, words in ("9 May 2027", "has prices for 10 May 2027"), ("18 May 2027", "future"), ("", "is required"):
        page = send(officer, system_file(), day)
        assert (page.status_code, words in page.text, f'value="{day}"' in page.text) == (400, True, bool(day))
    assert "Choose the file" in officer.post(path, {"downloaded_date": "10 May 2027"}).text
    assert 'href="#id_file">The file is neither' in send(officer, b"Words", "10 May 2027").text
    assert send(user, system_file(), "10 May 2027").status_code == 403
    assert site.browser("officer").get(path).status_code == 404
    assert not PriceFile.objects.exists()

    assert "48 added, 0 revised" in send(officer, system_file(), "10 May 2027", follow=True).text
    assert "imported before, so nothing" in send(officer, system_file(), "17 May 2027", follow=True).text
    api, revised = site.api("company-officer"), system_file(p2="100.00001")
    made, again = (send(api, revised, "2027-05-17", reverse("api:prices"), format="multipart") for _ in range(2))
    assert (made.status_code, again.status_code, made.json()["revised"]) == (201, 200, 1)

    vintage = PriceFile.objects.get(pk=made.json()["id"])
    page = user.get(vintage.get_absolute_url()).text
    assert all(words in page for words in ("10 May 2027, period 2<", "£100.00/MWh", "£100.00001/MWh", "&lt;b&gt;.csv"))
    assert user.get(reverse("price-download", args=[vintage.pk])).getvalue() == revised
    assert "Import</button>" not in user.get(path).text
    day = user.get(reverse("prices-of-day"), {"date": "10 May 2027"}).text
    assert ("£100.00001/MWh" in day, day.count("Not held")) == (True, 48)
    assert user.get(reverse("prices-of-day"), {"date": "soon"}).status_code == 400
    assert api.get(reverse("api:prices")).json()["count"] == 2
    [difference] = api.get(reverse("api:price-differences", args=[vintage.pk])).json()["results"]
    assert (difference["period"], difference["held_price"], difference["price"]) == (2, "100", "100.00001")
    assert api.get(reverse("api:prices-of-day"), {"date": "2027-05-10"}).json()[1] == {
        "period": 2,
        "start": "2027-05-10T00:30:00+01:00",
        "system_buy_price": "100.00001",
        "market_price": None,
        "vintages": [vintage.pk],
    }
