from django.urls import path

from agreements import api
from agreements.views import agreements, company

_AGREEMENT, _UPLOAD, _RUN = "agreements/<slug:code>/", "register-uploads/<int:upload_id>/", "runs/<int:run_id>/"

pages = [
    path("agreements/", agreements.agreement_list, name="agreements"),
    path("new-agreement/", agreements.create, name="create-agreement"),
    path(_AGREEMENT, agreements.agreement, name="agreement"),
    path(f"{_AGREEMENT}correct/", agreements.correct, name="correct-agreement"),
    path(f"{_AGREEMENT}quote/", agreements.quote, name="quote"),
    path(
        f"{_AGREEMENT}quote/<str:mw>/<slug:notice>/<slug:effective>/<str:slug>/",
        agreements.quote_working,
        name="quote-working",
    ),
    path("securities/", agreements.securities, name="securities"),
    path("register-uploads/", company.upload_register, name="upload-register"),
    path(_UPLOAD, company.register_upload, name="register-upload"),
    path("runs/", company.run_list, name="runs"),
    path(_RUN, company.run, name="run"),
    path("rates/", company.published_values, name="published-values"),
    path("rates/settings/", company.settings, name="company-settings"),
    path("rates/bank-rate/", company.upload_bank_rate, name="upload-bank-rate"),
    path("holidays/", company.add_holiday, name="add-holiday"),
    path("holidays/<int:holiday_id>/remove/", company.remove_holiday, name="remove-holiday"),
]

api_v1 = [
    path("agreements/", api.Agreements.as_view(), name="agreements"),
    path("agreement-template/", api.AgreementTemplate.as_view(), name="agreement-template"),
    path("agreement-upload/", api.AgreementUpload.as_view(), name="agreement-upload"),
    path(_AGREEMENT, api.Agreement.as_view(), name="agreement"),
    path(f"{_AGREEMENT}quote/", api.Quote.as_view(), name="quote"),
    path("securities/", api.Securities.as_view(), name="securities"),
    path("register-uploads/", api.Uploads.as_view(), name="register-uploads"),
    path(_UPLOAD, api.Upload.as_view(), name="register-upload"),
    path(f"{_UPLOAD}import/", api.Import.as_view(), name="import-register"),
    path("runs/", api.Runs.as_view(), name="runs"),
    path(_RUN, api.RunProgress.as_view(), name="run"),
    path(f"{_RUN}resume/", api.Resume.as_view(), name="resume-run"),
    path(f"{_RUN}items/", api.RunItems.as_view(), name="run-items"),
    path("rates/", api.PublishedValues.as_view(), name="published-values"),
    path("rates/bank-rate/", api.BankRate.as_view(), name="bank-rate"),
    path("holidays/", api.Holidays.as_view(), name="holidays"),
    path("holidays/<int:holiday_id>/", api.HolidayDetail.as_view(), name="holiday"),
]
