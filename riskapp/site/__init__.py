"""The installation: settings, routes, the Celery app and the server commands."""
