"""A claim from an empty service to its payment, using only the pages."""

import re
from datetime import UTC, datetime

from django.test import Client
from django.urls import reverse

from reports.demo.office import run_jobs
from submissions.models import Case
from tests.directions.test_letters import text_of
from tests.published import published_file
from tests.sites import ACCEPT, CLAIM, index_file, system_file
from tests.world import upload


class Desk:
    def __init__(self, person):
        self.client = Client()
        self.client.force_login(person)

    def get(self, path):
        page = self.client.get(path)
        assert page.status_code == 200, path
        return page

    def send(self, path, **answers):
        """As a browser does: open the page, and send its version back with the answers."""
        version = dict(re.findall(r'name="(version)" value="([0-9]+)"', self.get(path).text))
        reply = self.client.post(path, version | answers)
        assert reply.status_code == 302, re.findall(r"(?s)error-summary.*?</div>", reply.text)
        return reply.url


def check_page(people, files, downloaded, tec_mw, answers):
    """Set a site up, import the files and fill a claim in. Returns the address of its check page."""
    admin, officer, user = (Desk(people[who]) for who in ("company-admin", "company-officer", "generator"))
    site = {"name": "Bay Power", "code": "BAY", "holder": "Demo Generation Ltd", "tec_mw": tec_mw, "claim_days": 30}
    admin.send(reverse("set-up-licence", args=["connection-site"]), **site)
    for content in files:
        officer.send(reverse("prices"), file=upload("prices.csv", content), downloaded_date=downloaded)
    draft = user.send(reverse("start", args=["BAY", CLAIM]))
    return user.send(draft, check="", tec_mw=tec_mw, account="The substation was lost.", **answers)


def decide(people, case):
    officer = Desk(people["company-officer"])
    officer.send(officer.send(reverse("step", args=[case, "draft-direction"]), **ACCEPT))
    preview = Desk(people["company-approver"]).get(path := reverse("step", args=[case, "approve-direction"])).text
    return preview, path


def letter_text(user, case):
    run_jobs()
    return text_of(user.get(reverse("letter", args=[case, case.letters.get().pk])).getvalue())


def follow_working(desk, page):
    """Open one figure of each kind, and of each kind beneath those. Returns the pages by symbol."""
    opened, waiting = {}, [page]
    while waiting:
        for path, symbol in re.findall(r'href="([^"]*/figures/([a-z_]+)-[^"]*)"', waiting.pop()):
            if symbol not in opened:
                opened[symbol] = desk.get(path).text
                waiting.append(opened[symbol])
    return opened


def replaced_price(desk, page):
    working = desk.get(re.search(r'href="([^"]*/market_price-[a-z0-9]+-2027-05-10-p24/)"', page)[1]).text
    return desk.get(re.search(r'href="([^"]*/preceding_positive_price-[^"]*)"', working)[1]).text


def test_a_claim_over_a_clock_change_on_elexons_own_files(people, time_machine):
    files = [published_file(name).read_bytes() for name in ("elexon_sspsbp_2024-10.csv", "elexon_mid_2024-10.csv")]
    time_machine.move_to(datetime(2024, 11, 12, 12, tzinfo=UTC))
    answers = {
        "kind": "emergency-deenergisation",
        "start": "26 October 2024 22:10",
        "end": "29 October 2024 09:00",
        "units-name": "T_BAY-3",
        "units-cec_mw": "400",
        "tnuos-year": ["2023/24", "2024/25"],
        "tnuos-generator_income": ["£940,000,000", ""],
        "tnuos-system_tec_mw": ["76,000", ""],
        "tnuos-tariff_per_kw": ["", "14.2"],
    }
    user, check = Desk(people["generator"]), check_page(people, files, "11 November 2024", "1,200", answers)
    assert "£1,469,976.43" in user.get(check).text
    user.send(check, submit="")
    case = Case.objects.get()
    preview, approval = decide(people, case)
    assert "The Company pays £1,469,976.43." in preview
    Desk(people["company-approver"]).send(approval)
    page = user.get(case.get_absolute_url()).text
    assert "£1,469,976.43 is owed to the User." in page
    assert len(re.findall(r'scope="row">2[67] October 2024, period', page)) == 48
    assert ("01:30 BST" in page, "01:30 GMT" in page, "£80.1913" in page) == (True, True, True)
    assert "The Company pays £1,469,976.43." in letter_text(user, case)


def test_every_line_is_shown_marked_and_explained_from_draft_to_letter(people, time_machine):
    time_machine.move_to(datetime(2027, 5, 17, 12, tzinfo=UTC))
    answers = {
        "kind": "other",
        "start": "10 May 2027 10:10",
        "end": "11 May 2027 11:00",
        "units-name": "<i>Two</i>",
        "units-cec_mw": "100",
        "tnuos-year": ["2026/27", "2027/28"],
        "tnuos-generator_income": ["730000000", ""],
        "tnuos-system_tec_mw": ["100000", ""],
        "tnuos-tariff_per_kw": ["", "10.95"],
    }
    files = system_file(), index_file((10, 11), p1=0, p23=70, p24=0)
    user, check = Desk(people["generator"]), check_page(people, files, "12 May 2027", "500", answers)
    # 3 × £20,000, 44 × £10,000, period 24 at £70 × 200, and £12,000 for the second day.
    expected = ("£526,000.00", "Replaced: period 23", "Replaced: 10 May, period 48", "downloaded on 12 May 2027")
    page = user.get(check).text
    assert all(words in page for words in expected)
    assert page.count("Replaced: ") == 2
    assert "£70.00/MWh" in replaced_price(user, page)

    user.send(check, submit="")
    case, approver = Case.objects.get(), Desk(people["company-approver"])
    preview, approval = decide(people, case)
    assert all(words in preview for words in expected)
    assert "£70.00/MWh" in replaced_price(approver, preview)
    approver.send(approval)
    officer = Desk(people["company-officer"])
    payment = reverse("step", args=[case, "record-payment"])
    assert 'value="526000"' in officer.get(payment).text
    officer.send(payment, amount="£526,000", paid="17 May 2027")
    letter = letter_text(user, case)
    for text in letter, user.get(case.get_absolute_url()).text, user.get(reverse("api:case", args=[case])).text:
        assert all(words in text for words in expected)
    working = follow_working(user, user.get(reverse("licence", args=["BAY"])).text)
    assert re.search("Data downloaded on 12 May 2027 .*, used in Interruption claim BAY-INT", working["index_price"])
    assert "BM Unit &lt;i&gt;Two&lt;/i&gt;" in working["unaffected_cec_mw"]
    assert {"traded_volume", "generator_income", "days_paid", "payment_made"} <= set(working)
    for route, arguments in ("revision", ["BAY", 2]), ("licence-values", ["BAY"]):
        user.get(reverse(route, args=arguments))
