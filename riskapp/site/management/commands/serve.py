import gc
import signal
import sys
from argparse import ArgumentParser, ArgumentTypeError
from contextlib import closing
from functools import partial
from typing import Any

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError, connection
from waitress.server import create_server

from riskapp.figures.engines import engines
from riskapp.formats.files import MAX_FILE_BYTES
from riskapp.notifications import mail
from riskapp.notifications.mail_server import MailServer
from riskapp.runs.background import running_in_background


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise ArgumentTypeError("a port is a whole number from 0 to 65535")
    return int(text)


class Command(BaseCommand):
    help = "Bring the database up to date, then serve the application."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=_port, default=8000, help="8000 by default; 0 takes any free port")
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; loopback by default")
        parser.add_argument("--data-dir", help="where the database and the secret key are kept")

    def handle(self, *args: Any, **options: Any) -> None:
        from riskapp.site.wsgi import application

        try:
            mail_server = MailServer.from_settings()
        except ImproperlyConfigured as error:
            raise CommandError(str(error), returncode=2) from None
        mailing = [(partial(mail.send_due, mail_server), mail.POLL_SECONDS)] if mail_server else []
        try:
            call_command("migrate", verbosity=0, interactive=False)
        except OperationalError as error:
            raise CommandError(f"The database cannot be opened: {error}", returncode=2) from None
        connection.close()
        host, port = options["host"], options["port"]
        try:
            # The body limit is above the API's own, which refuses in the API's words.
            server: Any = create_server(
                application, host=host, port=port, threads=8, max_request_body_size=4 * MAX_FILE_BYTES
            )
        except (OSError, ValueError) as error:
            raise CommandError(f"Cannot listen on {host}:{port} ({error}). Try another --port.", returncode=2) from None
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        gc.freeze()  # Django and the libraries need not be searched for garbage in the middle of an edit.
        gc.set_threshold(50_000)  # At the usual 700, a request for a large register spends a third of its time on it.
        engines.start()
        with closing(engines), running_in_background(*mailing):
            self.stdout.write(f"Tunnel Risk is at http://{host}:{getattr(server, 'effective_port', port)}/")
            self.stdout.write(f"Its data is in {settings.DATA_DIR}. Stop it with Ctrl+C.")
            self.stdout.flush()
            server.run()
