from django.apps import AppConfig


class ModificationsConfig(AppConfig):
    name = "modifications"

    def ready(self) -> None:
        from directions.outsiders import INTAKES
        from modifications import authority, panels, responses, upkeep
        from modifications.steps import steps_for
        from submissions import hooks
        from submissions.procedures.code_modification.procedure import CODE_MODIFICATION

        hooks.STEPS.append(steps_for)
        hooks.PANELS.append(panels.case_panels)
        hooks.DUTIES.append(authority.duty_to_name)
        hooks.ON_REVIEW.append(upkeep.follow_the_calendar)
        INTAKES[CODE_MODIFICATION.key] = responses.ModificationIntake()
