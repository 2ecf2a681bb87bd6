from django.apps import AppConfig
from django.db.models.signals import post_migrate


class CommonConfig(AppConfig):
    name = "common"

    def ready(self) -> None:
        from common.append_only import install_triggers

        post_migrate.connect(install_triggers, sender=self)
