from datetime import date

import pytest
from django.urls import reverse

from calculations.bank_rates import import_bank_rate
from calculations.models import Entry
from calculations.prices import import_prices
from common.models import Holiday
from reports.admin import site


@pytest.fixture
def world(new_world):
    world = new_world(index_until="2021-02", today="2027-05-17")
    import_bank_rate(
        content=b"Date Changed,Rate\n01 Jan 20,3.65\n", user=world.people["company-admin"], today=world.today
    )
    prices = b"Settlement Date,Settlement Period,System Sell Price(GBP/MWh),System Buy Price(GBP/MWh)\n"
    prices += b"".join(b"10/05/2027,%d,1,1\n" % period for period in range(1, 49))
    import_prices(content=prices, name="prices.csv", user=None, today=world.today)
    Holiday.objects.create(region="ENG", date=date(2027, 9, 1), name="<i>A jubilee", added_by="Company administrator")
    return world


def pages():
    """Each table's list, and the page of its first shared record."""
    for model, table in site._registry.items():
        shared = model.objects.filter(licence=None) if model is Entry else model.objects
        yield reverse(f"admin:{table.route}_changelist")
        yield reverse(f"admin:{table.route}_change", args=[shared.first().pk])


def test_a_deciders_administrator_reads_the_reference_data_and_nothing_else(world, client):
    browser = world.browser("admin")
    replies = [browser.get(path) for path in ("/admin/", *pages())]
    assert {reply.status_code for reply in replies} == {200}
    shown = "".join(reply.text for reply in replies)
    assert all(words in shown for words in ("311.316", "3.65% from 1 January 2020", "&lt;i&gt;A jubilee"))
    assert not any(words in shown for words in ("Company administrator", "PCL", "<i>", 'name="_save"'))
    assert browser.get(f"/admin/values/{world.licence.entries.first().pk}/").status_code == 404
    assert "0 records" in browser.get("/admin/values/", {"q": "PCL"}).text
    assert "1 record" in browser.get("/admin/values/", {"q": "2021-02", "basis": "actual"}).text
    assert browser.get("/admin/holidays/", {"added_by__startswith": "C"}).status_code == 400
    assert {model._meta.app_label for model in site._registry} <= {"calculations", "common"}

    assert world.browser("company-admin").get("/admin/").status_code == 200
    outsiders = [world.browser(who) for who in ("approver", "licensee-admin")]
    for path in ("/admin/", *pages()):
        assert [each.get(path).status_code for each in outsiders] == [403, 403]
        assert client.get(path)["Location"] == f"/sign-in/?next={path}"


def test_every_write_is_refused(world):
    def held():
        return [list(model.objects.order_by("pk").values()) for model in site._registry]

    browser, before = world.browser("admin"), held()
    sent = {"name": "Changed", "value": "1", "post": "yes", "action": "delete_selected", "_selected_action": "1"}
    for path in pages():
        for method in (browser.post, browser.put, browser.patch, browser.delete):
            assert method(path, sent).status_code == 403, path
        for ending in ("add/", "change/", "delete/"):
            assert browser.post(path + ending, sent).status_code == 404
    assert held() == before
    request = browser.get("/admin/").wsgi_request
    for table in site._registry.values():
        assert table.get_model_perms(request) == {"view": True, "add": False, "change": False, "delete": False}
