from django.apps import AppConfig


class OperationsConfig(AppConfig):
    name = "operations"

    def ready(self) -> None:
        from operations.views import case_panels
        from submissions import hooks

        hooks.PANELS.append(case_panels)
