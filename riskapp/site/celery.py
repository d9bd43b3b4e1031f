"""The Celery app. The queue carries only a run's id: the run itself lives in the database."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "riskapp.site.settings")

app = Celery("riskapp", include=["riskapp.runs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()  # For every thread, and not only this one.
