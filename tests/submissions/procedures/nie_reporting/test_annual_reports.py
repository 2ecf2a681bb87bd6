from datetime import date

from common.errors import Invalid
from common.forms import AnswerForm
from submissions.procedures.nie_reporting.investment_form import ReportForm
from submissions.uploads.parts import tables_of
from submissions.uploads.previews import preview_draft
from submissions.uploads.reading import read_whole
from tests.nie import set_up_network
from tests.submissions.procedures.nie_reporting.acts import PARTY, TAX, investments, page, with_file
from tests.world import refused, upload

INVESTMENT, YEAR = "investment-report", "Reporting Year 2014 (2013/14)"
HEADINGS = "Project,Outturn,Planned,Pre-funded\n"


def test_the_tax_report(nie):
    nie.on("2015-03-31").returns(until=2014)
    assert nie.duties("filer")[f"Submit the tax report for {YEAR}"] == date(2015, 3, 31)
    with refused("Attach the audited", "£0.01 is not accounted for"):
        nie.file("tax-report", 2014, **{**TAX, "tax": "0.01"})
    with refused("a year before 2014", error=Invalid):
        nie.file("tax-report", 2014, **TAX, adjustments=[{"year": 2014, "what": "Relief", "amount": 1}])
    case = with_file(nie, "tax-report", 2014, **TAX, adjustments=[{"year": 2013, "what": "Relief", "amount": 1}])
    assert nie.flags(case) == []
    assert f"Submit the tax report for {YEAR}" not in nie.duties("filer")
    with refused("before it was sent", error=Invalid):
        nie.step(case, "record-publication", address="https://example.org/tax", published="2015-03-30")
    nie.step(case, "record-publication", address="https://example.org/tax", published="2015-03-31")
    assert "13.36" not in [duty.paragraph for duty in nie.standing(case).duties]
    nie.step(case, "specify-redactions", redactions="The names of suppliers.")
    assert "13.36" in [duty.paragraph for duty in nie.standing(case).duties]

    late = with_file(nie, "tax-report", 2013, **{**TAX, "rate": 24})
    assert nie.flags(late) == ["13.35", "13.35(c)"]
    assert "TR is reported as 24%, but is 0% here" in page(nie, late.get_absolute_url(), follow=["TAX-2013"])
    again = with_file(nie.on("2015-04-01"), "tax-report", 2014, correction="The auditors’ final report.")
    assert nie.flags(again) == ["13.35-13.36"]
    assert nie.standing(case).duties == []


def test_related_parties_accounts(nie):
    key = "related-party-accounts"
    assert nie.on("2015-01-31").duties("filer")[f"Submit Related Parties’ accounts for {YEAR}"] == date(2015, 1, 31)
    with refused("List the Related Parties", error=Invalid):
        nie.file(key, 2014, transacted="yes")
    with refused("Answer yes", "same name", error=Invalid):
        nie.file(key, 2014, transacted="no", parties=[PARTY, PARTY])
    with refused("Attach the financial statements"):
        nie.file(key, 2014, transacted="yes", parties=[PARTY])
    assert nie.flags(with_file(nie, key, 2014, transacted="yes", parties=[PARTY])) == []
    late = nie.on("2016-02-01").file(key, 2015, transacted="no")
    assert nie.flags(late) == ["13.38"]
    assert "Powerteam" in page(nie, late.get_absolute_url())


def test_duties_go_back_twelve_months_before_the_licence_was_set_up(people, time_machine):
    nie = set_up_network(people, time_machine, today="2021-06-01", index_until=None)
    nie.licence.registered_date = date(2021, 3, 31)
    nie.licence.save()
    owed = [title[-14:-10] for title in nie.duties("filer") if title.startswith("Submit the tax")]
    assert sorted(owed) == ["2019", "2020", "2021"]
    nie.licence.registered_date = date(2021, 4, 1)
    nie.licence.save()
    assert "Submit the tax report for Reporting Year 2019 (2018/19)" not in nie.on("2021-06-02").duties("filer")


def test_investment_against_the_appendices(nie):
    kells = {"outturn": 2_500_000, "outturn_volume": "2 bays", "planned": 4_000_000, "prefunded": 500_000}
    second = nie.file(INVESTMENT, 2014, **investments(T07=kells, income={"outturn": -250_000}))
    assert nie.flags(second) == ["13.31"]
    assert nie.figures()["variance[T07-2014]"].value is None
    assert "Submit the investment report for Reporting Year 2013 (2012/13)" in nie.duties("filer")
    nie.file(INVESTMENT, 2013, **investments(T07={"outturn": 1_250_000, "planned": 6_600_000}))
    # (1.25m + 2.5m) × 200 ÷ 250 = 3m, and 4m is planned, against 7.6m.
    assert nie.figure("variance[T07-2014]") == -600_000
    assert nie.figure("total_variance[appendix1-2014]") == 7_000_000 - 98_860_000
    assert nie.figure("total_outturn[appendix2-2014]") == -200_000
    assert "−£600,000.00" in page(nie, nie.licence.get_absolute_url(), follow=["T07", "appendix2"])
    assert "2 bays" in page(nie, second.get_absolute_url(), follow=["real_outturn-T07"])

    with refused("T21 Fault and emergency cannot be in pre-funded", "nothing can still be planned", error=Invalid):
        nie.file(INVESTMENT, 2018, **investments(T21={"prefunded": "0.01"}, T06={"planned": 1}))
    with refused("Add an entry for T06", error=Invalid):
        nie.file(INVESTMENT, 2015, **{**investments(), "projects": investments()["projects"][1:]})

    rows = "".join(f'{line["item"]},"£1,250",,\n' for line in investments()["projects"])
    file, draft = upload("projects.csv", (HEADINGS + rows).encode()), nie.draft(INVESTMENT, 2014)
    read = preview_draft(user=nie.signatory, draft_id=draft.pk, upload=file, today=nie.today)
    corrected = nie.file(INVESTMENT, 2014, **read.answers, correction="Recoded.")
    assert nie.figure("variance[T07-2014]") == 1_001_000 - 7_600_000
    assert "−£600,000.00" in page(nie, second.get_absolute_url())
    nie.step(corrected, "withdraw", reason="The wrong file.")
    assert nie.figure("variance[T07-2014]") == -600_000


def test_a_file_names_its_lines_by_id_or_name():
    form = AnswerForm()
    form.fields = dict(ReportForm.base_fields)
    parts = tables_of(form)
    projects = f"Our projects\n{HEADINGS}Kells 110kV substation,3,2,\nt08,1,,\nTotal,4,2,\n"
    found = read_whole(projects.encode(), parts).answers["projects"]
    assert [(line["item"], line["outturn"]) for line in found] == [("T07", "3"), ("T08", "1")]
    [rates] = read_whole(b"Category,Outturn\nBusiness Rates,3\n", parts).answers["categories"]
    assert rates["item"] == "rates"
    with refused("Cell A2: Project 'T18' is not one of", "Row 3 does not have one cell", error=Invalid):
        read_whole(f"{HEADINGS}T18,1,,\nT07,1,000,2,3".encode(), parts)
