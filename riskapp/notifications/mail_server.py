"""The installation's mail settings, read and checked."""

from dataclasses import dataclass, field
from email.utils import parseaddr
from typing import Self
from urllib.parse import unquote, urlsplit

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.mail.backends.smtp import EmailBackend

_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
_TIMEOUT_SECONDS = 20


@dataclass(frozen=True)
class MailServer:
    scheme: str
    host: str
    port: int
    username: str
    password: str = field(repr=False)
    sender: str
    site: str

    @classmethod
    def from_settings(cls) -> Self | None:
        """None where mail is off. No message repeats the server's URL, which may hold a password."""
        if not settings.MAIL_URL:
            return None
        try:
            url = urlsplit(settings.MAIL_URL)
            host, usual_port, port = url.hostname, _PORTS[url.scheme], url.port
        except (KeyError, ValueError):
            host = None
        if not host or url.path.strip("/") or url.query or url.fragment:
            raise ImproperlyConfigured(
                "RISKAPP_MAIL_URL must be like smtp+starttls://USER:PASSWORD@HOST:PORT, or start with smtp:// or "
                "smtps://. Write / ? # and @ in a password as %2F %3F %23 and %40."
            )
        sender, site = settings.MAIL_FROM.strip(), settings.SITE_URL.strip().rstrip("/")
        if "@" not in parseaddr(sender)[1] or not sender.isprintable():
            raise ImproperlyConfigured("Mail needs a sender. Set RISKAPP_MAIL_FROM to an e-mail address.")
        if not site.startswith(("http://", "https://")):
            raise ImproperlyConfigured(
                "The links in mail need this site's address. Set RISKAPP_SITE_URL, such as http://risk.example.org:8000."
            )
        login = unquote(url.username or ""), unquote(url.password or "")
        return cls(url.scheme, host, port or usual_port, *login, sender, site)

    def connection(self) -> EmailBackend:
        return EmailBackend(
            host=self.host,
            port=self.port,
            username=self.username,
            password=self.password,
            use_tls=self.scheme == "smtp+starttls",
            use_ssl=self.scheme == "smtps",
            timeout=_TIMEOUT_SECONDS,
        )
