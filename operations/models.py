from django.db import models


class Heartbeat(models.Model):
    """When a periodic task last ran to its end, by the real clock."""

    task = models.CharField(max_length=100, primary_key=True)
    finished_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.task
