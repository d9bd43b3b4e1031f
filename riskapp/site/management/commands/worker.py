from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from riskapp.site.celery import app


class Command(BaseCommand):
    help = "Compute runs from the Redis queue. Start as many workers as you need."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--concurrency", type=int, default=1, help="how many runs at once; 1 by default")
        parser.add_argument("--data-dir", help="where the secret key is kept")

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError(
                "Set REDIS_URL. Without it `serve` computes the runs, and needs no worker.", returncode=2
            )
        app.worker_main(["worker", f"--concurrency={options['concurrency']}", "--without-mingle", "--without-gossip"])
