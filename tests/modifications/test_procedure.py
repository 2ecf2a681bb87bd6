import re
from datetime import date

from django.urls import reverse

from agreements.holidays import add_holiday
from common.errors import Forbidden, Invalid
from directions.models import Letter
from parties.roles import Role
from reports.demo.code_modification import CARRIED, CONSULTATION, PROPOSAL, SELF_GOVERNANCE
from reports.demo.office import run_jobs
from submissions.models import Case
from submissions.procedures.code_modification import acts
from tests.modifications.story import PLAN, TITLE, consulted, proposed, vote, voted
from tests.world import refused

APPEAL = {"appellant": "Firth Power", "grounds": "It harms small generators."}


def stage(world, case):
    world.sweep()
    case.refresh_from_db()
    return case.stage


def dates(client, case):
    timetable = client.get(reverse("api:modification", args=[case])).json()["timetable"]
    return {each["key"]: each["date"] for each in timetable}


def decide_appeal(world, case, result, **more):
    number = world.matter(case).history.last(acts.APPEAL).number
    return world.step(case, acts.APPEAL_RESULT, appeal=number, result=result, reasons="As its letter says.", **more)


def test_cmp234_from_its_form_to_its_implementation_by_the_pages(people, time_machine, client):
    world, _ = proposed(people, time_machine)
    officer = world.browser("company-officer")

    def take(key, who="company-officer", **answers):
        by, page = world.browser(who), reverse("step", args=[case, key])
        shown = by.get(page)
        assert shown.status_code == 200
        assert by.post(page, answers).status_code == 302
        return shown.text

    assert "Propose a modification" in officer.get(reverse("modifications")).text
    draft = officer.post(reverse("propose-modification"))["Location"]
    assert "Demo System Operator" in officer.get(draft).text
    typed = {**PROPOSAL, "title": TITLE, "defect": "A defect.", "description": "A cure.", "version": 1, "check": ""}
    typed |= {"proposer": "The Grid", "representative_organisation": "The Grid"}
    incomplete = officer.post(draft, typed | {"urgent": "yes"})
    assert "Justify the urgency" in incomplete.text
    check = officer.post(draft, typed | {"version": 2})["Location"]
    assert officer.post(check, {"version": 3}, follow=True).status_code == 200
    case = Case.objects.get(licence__filer=world.officer.organisation)
    take(acts.ACCEPT, number="234", panel_date="29 August 2014")

    world.on("2014-08-29")
    page = take(acts.ROUTE, **SELF_GOVERNANCE, **PLAN)
    # The form suggests the published timetable by itself.
    for day in ("3 September 2014", "23 October 2014", "31 October 2014", "12 November 2014", "1 April 2015"):
        assert f'value="{day}"' in page
    assert "goes to the Authority" in page
    published = {"submitted": "2014-08-19", "panel_date": "2014-08-29", **PLAN}
    published |= {"responses_close": "2014-09-24", "appeals_close": "2014-11-21"}
    assert dates(client, case) == published
    statement = Letter.objects.get(content__title="Self-Governance Statement", is_published_version=False).content
    assert (statement["addressee"], statement["power"]) == ("The Authority", "Section 8.25.1 of the CUSC")
    assert "decided unanimously" in str(statement)
    assert "21 November 2014" in str(statement)

    world.on("2014-09-03")
    take(acts.CONSULT, **CONSULTATION)
    told = {email.recipient for email in world.emails("CMP234: Consultation issued")}
    assert told == {"generator@example.org", "offshore-owner@example.org"}
    world.on("2014-10-23")
    take(acts.DRAFT_REPORT, summary="Nobody responded.")
    world.on("2014-10-31")
    take(acts.VOTE, **CARRIED, implementation_date="1 April 2015")
    assert case.reference in world.browser("company-approver").get(reverse("home")).text
    world.on("2014-11-03")
    assert "is 21 November 2014" in take(acts.CONFIRM_VOTE, "company-approver")
    world.on("2014-11-12")
    take(acts.FINAL_REPORT, summary="It was approved.")
    with refused("open until the end of 21 November 2014"):
        world.on("2014-11-21").step(case, acts.IMPLEMENT)
    world.on("2014-11-22").sweep()
    assert case.deadlines.get(closed_date=None).due_date == date(2015, 4, 1)
    with refused("The implementation date is 1 April 2015"):
        world.on("2015-03-31").step(case, acts.IMPLEMENT)
    world.on("2015-04-01")
    officer = world.browser("company-officer")
    take(acts.IMPLEMENT)
    assert stage(world, case) == "Implemented"
    assert dates(client, case) == published

    run_jobs()
    assert not Letter.objects.filter(pdf=None).exists()
    public = reverse("modification", args=[case])
    for browser, page in ((client, public), (client, reverse("modifications")), (officer, case.get_absolute_url())):
        text = browser.get(page).text
        assert "&lt;offshore&gt;" in text
        for link in set(re.findall(r'href="(/(?!static|api)[^"#?]*)', text.partition("<main")[2])):
            reply = browser.get(link)
            assert reply.status_code == 200, link
            assert browser is officer or "01632" not in reply.text
    assert "15 Business Days from 31 October 2014 is 21 November 2014" in client.get(public).text
    assert officer.get(reverse("ledger", args=[case.licence.code])).status_code == 200
    assert client.get(reverse("api:modifications")).json()["results"][0]["proposer"] == "The Grid"


def test_a_rejected_form_stays_private_until_the_panel_reverses_it(people, time_machine, client):
    world, case = proposed(people, time_machine)
    _, second = proposed(people, time_machine)
    assert (case.reference, second.reference) == ("CM1-MOD-0001", "CM1-MOD-0002")
    other, public = world.browser("offshore-owner"), reverse("modification", args=[case])
    for each in (case, second):
        world.step(each, acts.REJECT, missing="The legal text.")
    with refused("form rejected"):
        world.step(case, acts.ACCEPT, number=234, panel_date="2014-08-29")
    assert "Biddable" in world.browser("generator").get(reverse("modifications")).text
    assert "Biddable" not in other.get(reverse("modifications")).text
    assert other.get(public).status_code == client.get(reverse("api:modification", args=[case])).status_code == 404

    world.step(second, acts.REVIEW_REJECTION, review="upheld", reasons="It is needed.")
    assert stage(world, second) == "Rejected"
    world.step(case, acts.REVIEW_REJECTION, review="reversed", reasons="It can follow.")
    assert [email.recipient for email in world.emails("reversed the rejection")] == ["generator@example.org"]
    with refused("already reversed"):
        world.step(case, acts.REJECT, missing="Still the text.")
    with refused("cannot be before 19 August 2014"):
        world.step(case, acts.ACCEPT, number=234, panel_date="2014-08-18")
    world.step(case, acts.ACCEPT, number=234, panel_date="2014-08-19")
    assert other.get(public).status_code == 200
    assert other.get(case.get_absolute_url()).status_code == 404
    with refused("CMP234 is already in use"):
        world.step(
            proposed(people, time_machine, who="offshore-owner")[1], acts.ACCEPT, number=234, panel_date="2015-01-01"
        )

    route = SELF_GOVERNANCE | PLAN
    with refused("cannot be self-governance", "customers"):
        world.step(case, acts.ROUTE, **route | {"customers": "no"})
    for name, early, why in (
        ("draft_report_date", "2014-09-24", "Responses close on 24 September 2014"),
        ("vote_date", "2014-10-22", "draft report comes first"),
        ("final_report_date", "2014-10-30", "vote comes first"),
        ("implementation_date", "2014-11-21", "window closes on 21 November 2014"),
    ):
        with refused(why):
            world.step(case, acts.ROUTE, **route | {name: early})
    world.step(case, acts.ROUTE, **route)
    with refused("No date has been changed"):
        world.step(case, acts.REPLAN, reason="None.", **PLAN)
    tight = {"draft_report_date": "2014-09-25", "vote_date": "2014-09-25", "final_report_date": "2014-09-25"}
    world.step(case, acts.REPLAN, reason="Sooner.", **PLAN | tight | {"implementation_date": "2014-10-17"})
    assert dates(client, case)["appeals_close"] == "2014-10-16"
    assert world.duties("decider")["Issue the consultation"] == date(2014, 9, 3)
    with refused("cannot be given an earlier date"):
        world.on("2014-09-04").step(case, acts.CONSULT, **CONSULTATION, true_date="2014-09-03", true_date_reason="Oh.")

    for who, status in (("offshore-owner", 201), ("company-admin", 403), ("signatory", 404)):
        assert world.api(who).post(reverse("api:propose-modification")).status_code == status


def test_the_vote_takes_two_people_and_a_holiday_moves_each_period(people, time_machine, client):
    world, case = consulted(people, time_machine)

    def proclaim(day):
        answers = {"date": day, "name": "Jubilee", "region": "ENG"}
        add_holiday(user=people["company-admin"], answers=answers, today=world.today)

    assert world.duties("filer") == {"Respond, before 5pm": date(2014, 9, 24)}
    proclaim("2014-09-10")
    assert world.duties("filer") == {"Respond, before 5pm": date(2014, 9, 25)}
    assert "Jubilee" in case.deadlines.get(side="filer").moves[0]["why"]
    assert case.publications.get(type="consultation").closes_date == date(2014, 9, 25)
    world.on("2014-09-24").sweep()
    assert len(world.emails("Reminder: Respond, before 5pm")) == 1
    with refused("open until 5pm on 25 September 2014"):
        world.on("2014-09-25").step(case, acts.DRAFT_REPORT, summary="Too soon.")
    with refused("awaiting the draft report"):
        vote(world.on("2014-09-26"), case)
    with refused("was open until 5pm"):
        world.step(case, acts.DRAFT_REPORT, summary="Too soon.", true_date="2014-09-25", true_date_reason="Oh.")
    world.step(case, acts.DRAFT_REPORT, summary="Nobody responded.")

    world.on("2014-10-31")
    with refused("At least one member", error=Invalid):
        vote(world, case, votes_for=0, votes_against=0)
    with refused("after the appeal window closes, on 21 November 2014"):
        vote(world, case, implementation_date="2014-11-21")
    both = world.officer
    both.roles = [Role.OFFICER, Role.APPROVER]
    both.save()
    type(both).objects.filter(pk=world.approver.pk).update(is_active=False)
    with refused("Nobody can confirm it"):
        vote(world, case)
    world.approver.save()
    world.step(case, acts.VOTE, **CARRIED | {"reasons": "UNCONFIRMED"}, implementation_date="2014-11-22")
    assert "UNCONFIRMED" not in world.browser("generator").get(case.get_absolute_url()).text
    assert stage(world, case) == "Awaiting the Panel’s vote"
    with refused("someone else must confirm", error=Forbidden):
        world.step(case, acts.CONFIRM_VOTE, both)
    world.step(case, "return-vote", comment="The reasons are missing.")
    with refused("No vote is waiting"):
        world.step(case, acts.CONFIRM_VOTE)
    assert not vote(world, case, implementation_date="2014-11-22").case.awaits_approval
    with refused("can no longer be withdrawn"):
        world.step(case, "withdraw", reason="Second thoughts.")

    proclaim("2014-11-21")
    assert world.duties("filer") == {"Make any appeal to the Authority": date(2014, 11, 24)}
    assert dates(client, case)["appeals_close"] == "2014-11-24"
    assert "cannot be met" in client.get(reverse("modification", args=[case])).text
    with refused("24 November 2014"):
        world.on("2014-11-24").step(case, acts.IMPLEMENT)
    with refused("was open until"):
        world.on("2014-11-25").step(case, acts.IMPLEMENT, true_date="2014-11-24", true_date_reason="Oh.")
    checks = world.step(case, acts.IMPLEMENT).history.ending.checks
    assert "Late by 3 days" in str(checks)


def test_appeals_hold_up_implementation_and_can_change_the_result(people, time_machine):
    world, case = voted(people, time_machine)
    with refused("This is self-governance"):
        world.step(case, acts.AUTHORITY_DECISION, decision="approved", reasons="No.")
    assert stage(world.on("2014-11-21"), case) == "Appeal window open"
    assert stage(world.on("2014-11-22"), case) == "Approved, awaiting implementation"
    with refused("from 31 October 2014 to 21 November 2014"):
        world.step(case, acts.APPEAL, **APPEAL)
    with refused("from 31 October 2014"):
        world.step(case, acts.APPEAL, **APPEAL, true_date="2014-10-30", true_date_reason="By post.")
    world.step(case, acts.APPEAL, **APPEAL, true_date="2014-11-21", true_date_reason="By post.")
    with refused("An appeal is outstanding: Firth Power"):
        world.on("2015-04-01").step(case, acts.IMPLEMENT)
    decide_appeal(world, case, "remitted")
    assert stage(world, case) == "Awaiting the Panel’s vote"

    # A tie does not carry it. Good Friday and Easter Monday fall in the fresh window.
    assert vote(world, case, votes_for=4, votes_against=4).history.events[-1].title == "The Panel rejected the proposal"
    assert world.duties("filer") == {"Make any appeal to the Authority": date(2015, 4, 24)}
    with refused("24 April 2015"):
        world.step(case, acts.CLOSE)
    world.step(case, acts.APPEAL, **APPEAL)
    decide_appeal(world, case, "dismissed")
    assert stage(world.on("2015-04-25"), case) == "Not approved"
    world.step(case, acts.APPEAL, **APPEAL, true_date="2015-04-24", true_date_reason="By post.")
    with refused("give its implementation date", error=Invalid):
        decide_appeal(world, case, "reversed")
    with refused("cannot be implemented before 25 April 2015"):
        decide_appeal(world, case, "reversed", implementation_date="2015-04-24")
    decide_appeal(world, case, "reversed", implementation_date="2015-04-25")
    assert world.step(case, acts.IMPLEMENT).history.outcome == "implemented"


def test_without_self_governance_the_authority_decides(people, time_machine, client):
    world, case = voted(people, time_machine, {"self_governance": "no", "competition": "no"})
    assert world.matter(case).history.events[-1].title == "The Panel recommended approval"
    assert stage(world, case) == "With the Authority for decision"
    assert "appeals_close" not in dates(client, case)
    assert not Letter.objects.filter(content__title="Self-Governance Statement").exists()
    with refused("Only a self-governance determination"):
        world.step(case, acts.APPEAL, **APPEAL)
    with refused("with the Authority"):
        world.on("2015-04-01").step(case, acts.IMPLEMENT)
    assert "Record the Authority’s decision" in world.browser("company-officer").get(case.get_absolute_url()).text
    world.step(case, acts.AUTHORITY_DECISION, decision="approved", reasons="A slip.", implementation_date="2016-04-01")
    assert world.duties("decider")["Implement the modification"] == date(2016, 4, 1)
    after = world.step(case, acts.AUTHORITY_DECISION, decision="rejected", reasons="It harms competition.")
    assert after.history.events[-1].title == "The Authority rejected the proposal"
    with refused("not approved"):
        world.step(case, acts.IMPLEMENT)
    world.step(case, acts.CLOSE)
    assert stage(world, case) == "Rejected"
    assert "implementation_date" not in dates(client, case)
