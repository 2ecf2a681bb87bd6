from django.apps import AppConfig


class DirectionsConfig(AppConfig):
    name = "directions"

    def ready(self) -> None:
        from directions import deeming, issuing, letters, panels, publications
        from directions.steps import steps_for
        from submissions import hooks

        hooks.STEPS.append(steps_for)
        hooks.PANELS.append(panels.case_panels)
        hooks.FOLLOW_UPS.append(panels.follow_ups)
        hooks.ON_EVENT += [issuing.note_direction, letters.write_letter, publications.keep_register]
        hooks.ON_EXPIRY.append(deeming.settle)
