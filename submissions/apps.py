from django.apps import AppConfig


class SubmissionsConfig(AppConfig):
    name = "submissions"

    def ready(self) -> None:
        from calculations import prices
        from submissions.procedures.interruption.new_prices import revisit_claims

        prices.ON_CHANGE.append(revisit_claims)
