"""A real SMTP server on loopback, which keeps what it is sent."""

import socket
from contextlib import contextmanager
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller


class Mailbox:
    def __init__(self):
        with socket.create_server(("127.0.0.1", 0)) as listener:
            self.port = listener.getsockname()[1]
        self.messages, self.refusals = [], {}
        self.settings = {
            "MAIL_URL": f"smtp://127.0.0.1:{self.port}",
            "MAIL_FROM": "Tunnel Risk <risk@example.org>",
            "SITE_URL": "http://risk.example.org/",
        }

    @contextmanager
    def listening(self, **options):
        controller = Controller(self, hostname="127.0.0.1", port=self.port, server_hostname="localhost", **options)
        controller.start()
        try:
            yield
        finally:
            controller.stop()

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802 (aiosmtpd's name)
        envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):  # noqa: N802 (aiosmtpd's name)
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    @property
    def recipients(self):
        return sorted(message["To"] for message in self.messages)
