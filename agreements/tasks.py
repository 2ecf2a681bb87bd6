"""Celery finds the package's tasks here."""

from agreements.runs import plan, work_on_batch

__all__ = ["plan", "work_on_batch"]
