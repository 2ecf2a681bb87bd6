from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class PartiesConfig(AppConfig):
    name = "parties"

    def ready(self) -> None:
        from parties.sessions import start_clocks

        user_logged_in.connect(start_clocks)
