from django.apps import AppConfig


class AgreementsConfig(AppConfig):
    name = "agreements"

    def ready(self) -> None:
        from agreements import methodology, published, rounds, summaries
        from submissions import hooks

        hooks.ON_LOCK.append(published.catch_up)
        hooks.ON_REVIEW.append(summaries.refresh)
        hooks.ON_EVENT.append(methodology.after_event)
        hooks.DUTIES.append(rounds.round_duties)
