from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from parties import leaving
        from reports.bundle.views import case_panels
        from reports.diary import subscriptions
        from reports.search.indexing import index_event
        from submissions import hooks

        hooks.ON_EVENT.append(index_event)
        hooks.PANELS.append(case_panels)
        leaving.ON_LEAVING.append(subscriptions.revoke)
