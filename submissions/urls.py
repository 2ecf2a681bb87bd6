from django.urls import path

from submissions.api import cases as case_api
from submissions.api import drafts as draft_api
from submissions.api import uploads as upload_api
from submissions.views import cases, drafts, starting, uploads

_PROCEDURE = "licences/<slug:code>/procedures/<slug:procedure_key>/"
_DRAFT, _CASE = "drafts/<int:draft_id>/", "cases/<slug:reference>/"

pages = [
    path("start/", starting.choose_licence, name="choose-licence"),
    path("licences/<slug:code>/procedures/", starting.procedures, name="procedures"),
    path(_PROCEDURE, starting.start, name="start"),
    path(f"{_PROCEDURE}log/", starting.log, name="log"),
    path(f"{_PROCEDURE}log/template/", uploads.log_template, name="log-template"),
    path(f"{_PROCEDURE}log/upload/", uploads.log_upload, name="log-upload"),
    path(_DRAFT, drafts.edit, name="draft"),
    path(f"{_DRAFT}template/", uploads.draft_template, name="draft-template"),
    path(f"{_DRAFT}upload/", uploads.draft_upload, name="draft-upload"),
    path(f"{_DRAFT}check/", drafts.check, name="check-draft"),
    path(f"{_DRAFT}discard/", drafts.discard, name="discard-draft"),
    path(f"{_DRAFT}figures/<str:slug>/", drafts.working, name="draft-working"),
    path("cases/", cases.queue, name="cases"),
    path(_CASE, cases.case, name="case"),
    path(f"{_CASE}receipt/", cases.receipt, name="receipt"),
    path(f"{_CASE}steps/<slug:step_key>/", cases.step, name="step"),
    path(f"{_CASE}figures/<str:slug>/", cases.working, name="case-working"),
    path("files/<int:document_id>/", cases.document, name="document"),
]

api_v1 = [
    path("licences/<slug:code>/procedures/", draft_api.Procedures.as_view(), name="procedures"),
    path(f"{_PROCEDURE}periods/", draft_api.Openings.as_view(), name="openings"),
    path(f"{_PROCEDURE}log/", draft_api.Log.as_view(), name="log"),
    path(f"{_PROCEDURE}log/template/", upload_api.LogTemplate.as_view(), name="log-template"),
    path(f"{_PROCEDURE}log/upload/", upload_api.LogUpload.as_view(), name="log-upload"),
    path(f"{_PROCEDURE}log/entries/", upload_api.LogEntries.as_view(), name="log-entries"),
    path("licences/<slug:code>/drafts/", draft_api.NewDraft.as_view(), name="new-draft"),
    path("drafts/", draft_api.Drafts.as_view(), name="drafts"),
    path(_DRAFT, draft_api.DraftDetail.as_view(), name="draft"),
    path(f"{_DRAFT}template/", upload_api.DraftTemplate.as_view(), name="draft-template"),
    path(f"{_DRAFT}upload/", upload_api.DraftUpload.as_view(), name="draft-upload"),
    path(f"{_DRAFT}files/", draft_api.DraftFiles.as_view(), name="draft-files"),
    path(f"{_DRAFT}files/<int:document_id>/", draft_api.DraftFile.as_view(), name="draft-file"),
    path(f"{_DRAFT}send-to-signatory/", draft_api.SendToSignatory.as_view(), name="send-to-signatory"),
    path(f"{_DRAFT}submit/", draft_api.Submit.as_view(), name="submit"),
    path("cases/", case_api.Cases.as_view(), name="cases"),
    path(_CASE, case_api.CaseDetail.as_view(), name="case"),
    path(f"{_CASE}steps/<slug:step_key>/", case_api.Steps.as_view(), name="step"),
    path(f"{_CASE}steps/<slug:step_key>/template/", upload_api.StepTemplate.as_view(), name="step-template"),
    path(f"{_CASE}steps/<slug:step_key>/upload/", upload_api.StepUpload.as_view(), name="step-upload"),
    path(f"{_CASE}files/", case_api.CaseFiles.as_view(), name="case-files"),
    path("files/<int:document_id>/", case_api.File.as_view(), name="document"),
    path("deadlines/", case_api.Deadlines.as_view(), name="deadlines"),
]
