"""What a worker watches while the engine computes."""

from django.conf import settings

HEARTBEAT_SECONDS = 0.5


def excess(seconds: float, megabytes: float) -> str | None:
    """Words that follow "The run", if it is past a limit."""
    if seconds > settings.RUN_TIME_LIMIT:
        return f"took longer than this installation's limit of {settings.RUN_TIME_LIMIT:g} seconds"
    if megabytes > settings.RUN_MEMORY_LIMIT:
        return f"needed more memory than this installation's limit of {settings.RUN_MEMORY_LIMIT:g} MB"
    return None
