"""The Modifications pages. The list and each accepted proposal need no sign-in."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from agreements.access import company_of, require_company
from common.forms import Answers
from common.today import current_date
from common.views import form_page, page_of
from common.wording import Family
from modifications import access, authority
from modifications.listing import listed
from modifications.proposing import may_propose, start_proposal
from parties.access import may, signed_in
from parties.models import User
from parties.roles import DECIDING_ROLES, Role
from submissions.access import cases_for, drafts_for
from submissions.procedures.code_modification.procedure import CODE_MODIFICATION


def _visitor(request: HttpRequest) -> User | None:
    return request.user if isinstance(request.user, User) else None


@login_not_required
def index(request: HttpRequest) -> HttpResponse:
    user, today = _visitor(request), current_date()
    page = page_of(request, access.modifications_for(user))
    context = {"page": page, "modifications": listed(page, today), "today": today}
    if user and user.family == Family.CUSC:
        context |= {
            "can_propose": may_propose(user),
            "drafts": drafts_for(user).filter(procedure=CODE_MODIFICATION.key, case=None),
            "authority": authority.authority_of(company_of(user).pk),
        }
    elif user:
        context["reads_confidential"] = may(user, *DECIDING_ROLES) and bool(access.companies_overseen_by(user))
    return render(request, "modifications/list.html", context)


@login_not_required
def modification(request: HttpRequest, public_slug: str) -> HttpResponse:
    user, case = _visitor(request), access.public_modification(public_slug)
    [found] = listed([case], current_date())
    is_party = user is not None and cases_for(user).filter(pk=case.pk).exists()
    return render(request, "modifications/modification.html", {"modification": found, "is_party": is_party})


def propose(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("modifications")
    return redirect(start_proposal(user=signed_in(request), today=current_date()))


def name_authority(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    company = require_company(user)

    def act(answers: Answers) -> HttpResponse:
        naming = authority.name_authority(user=user, answers=answers, today=current_date())
        messages.success(request, f"{naming} is the Authority for the CUSC.")
        return redirect("cusc-authority")

    namings = list(authority.namings(company.pk))
    context = {
        "namings": namings,
        "held": authority.responses_held(company.pk),
        "obstacle": "" if authority.candidates().exists() else authority.NONE_TO_NAME,
        "can_name": may(user, Role.ADMINISTRATOR),
    }
    form = authority.NamingForm({"authority": str(namings[0].authority_id)} if namings else {})
    return form_page(request, form, act, context, "modifications/authority.html")


def confidential_responses(request: HttpRequest) -> HttpResponse:
    page = page_of(request, access.confidential_responses_for(signed_in(request)))
    return render(request, "modifications/confidential.html", {"page": page})
