from django.urls import reverse

from submissions.procedures.nie_reporting import PROCEDURES


def test_each_form_opens_and_keeps_what_was_typed(nie):
    browser = nie.browser("network-owner")
    for procedure in PROCEDURES:
        assert browser.get(reverse("start", args=["NIE", procedure.key])).status_code == 200
        draft = nie.draft(procedure.key, 2017 if procedure.has_periods else "")
        assert browser.get(draft.get_absolute_url()).status_code == 200
        assert browser.get(reverse("check-draft", args=[draft.pk]), follow=True).status_code < 500

    draft = nie.draft("investment-report", 2013)
    typed = {"projects-item": ["T07"], "projects-outturn": ["about £2m"], "version": draft.version, "check": "1"}
    text = browser.post(draft.get_absolute_url(), typed, follow=True).text
    assert 'value="about £2m"' in text
    assert "Entry 1: Outturn in the year" in text
