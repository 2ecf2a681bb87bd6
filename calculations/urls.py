from django.urls import path

from calculations import api, price_api
from calculations.views import figures, licences, prices, releases

_REVISION = "licences/<slug:code>/revisions/<int:number>/"

pages = [
    path("licences/", licences.licence_list, name="licences"),
    path("presets/<slug:preset_key>/set-up/", licences.set_up, name="set-up-licence"),
    path("licences/<slug:code>/", licences.licence, name="licence"),
    path("licences/<slug:code>/values/", licences.values, name="licence-values"),
    path("licences/<slug:code>/values/correct/", licences.correct, name="correct-values"),
    path("licences/<slug:code>/periods/<slug:period_key>/", figures.period, name="period"),
    path("licences/<slug:code>/revisions/", figures.ledger, name="ledger"),
    path(_REVISION, figures.revision, name="revision"),
    path(f"{_REVISION}figures/<str:slug>/", figures.working, name="working"),
    path("readings/", figures.readings, name="readings"),
    path("rpi/", releases.release_list, name="releases"),
    path("rpi/<int:release_id>/", releases.release, name="release"),
    path("rpi/<int:release_id>/file/", releases.release_file, name="release-file"),
    path("prices/", prices.vintage_list, name="prices"),
    path("prices/day/", prices.day, name="prices-of-day"),
    path("prices/<int:vintage_id>/", prices.vintage, name="price-file"),
    path("prices/<int:vintage_id>/file/", prices.vintage_file, name="price-download"),
]

api_v1 = [
    path("licences/", api.Licences.as_view(), name="licences"),
    path("presets/<slug:preset_key>/licences/", api.PresetLicences.as_view(), name="set-up-licence"),
    path("licences/<slug:code>/", api.LicenceDetail.as_view(), name="licence"),
    path("licences/<slug:code>/corrections/", api.Corrections.as_view(), name="corrections"),
    path("licences/<slug:code>/figures/", api.Figures.as_view(), name="figures"),
    path("licences/<slug:code>/ledger/", api.Ledger.as_view(), name="ledger"),
    path("licences/<slug:code>/revisions/", api.Revisions.as_view(), name="revisions"),
    path(_REVISION, api.RevisionDetail.as_view(), name="revision"),
    path(f"{_REVISION}figures/<str:slug>/", api.Working.as_view(), name="working"),
    path("rpi-releases/", api.Releases.as_view(), name="releases"),
    path("prices/", price_api.Prices.as_view(), name="prices-of-day"),
    path("price-files/", price_api.Vintages.as_view(), name="prices"),
    path("price-files/<int:vintage_id>/differences/", price_api.Differences.as_view(), name="price-differences"),
]
