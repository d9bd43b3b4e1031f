"""Sends the notifications that wait, outside any request, so that a dead mail server loses and blocks nothing."""

import logging
from datetime import timedelta
from email.utils import parseaddr
from smtplib import SMTPDataError, SMTPRecipientsRefused

from django.core.mail import EmailMessage
from django.utils import timezone
from django.utils.text import Truncator

from riskapp.notifications.mail_server import MailServer
from riskapp.notifications.models import Notification
from riskapp.notifications.services import wants_mail

POLL_SECONDS = 2.0
_BATCH = 100
_HOLD = timedelta(minutes=5)  # After which a server that took a mail is taken for dead.
_FIRST_WAIT, _LONGEST_WAIT = timedelta(seconds=30), timedelta(hours=1)
_SUBJECT_CHARACTERS = 200

logger = logging.getLogger(__name__)


def send_due(server: MailServer) -> None:
    """Any number of servers may call this at once: a conditional UPDATE gives each mail to one of them."""
    due = Notification.objects.filter(mail_due__lte=timezone.now())
    for notification in due.select_related("user", "member__project").order_by("mail_due", "pk")[:_BATCH]:
        row, attempts = Notification.objects.filter(pk=notification.pk), notification.mail_attempts
        taken = {"mail_due": timezone.now() + _HOLD, "mail_attempts": attempts + 1}
        if not row.filter(mail_attempts=attempts).update(**taken):
            continue
        user = notification.user
        try:
            if user.is_active and wants_mail(user) and row.readable().filter(read=False).exists():
                server.connection().send_messages([_message(notification, server)])
        except (OSError, ValueError) as error:
            if not _is_final(error):
                logger.warning("Mail to %s waits, and will be tried again: %s", user.email, error)
                row.update(mail_due=timezone.now() + min(_FIRST_WAIT * 2 ** min(attempts, 10), _LONGEST_WAIT))
                return  # The rest would most likely wait for the same timeout.
            logger.warning("Mail to %s was refused for good: %s", user.email, error)
        row.update(mail_due=None)


def _is_final(error: Exception) -> bool:
    """Whether this one mail can never be sent. A refused login or sender is for the installation to mend."""
    if isinstance(error, SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in error.recipients.values())
    if isinstance(error, SMTPDataError):
        return error.smtp_code >= 500
    return not isinstance(error, OSError)


def _message(notification: Notification, server: MailServer) -> EmailMessage:
    about = notification.member.project.name if notification.member else "Tunnel Risk"
    subject = " ".join(f"[{about}] {notification.title}".split())
    paragraphs = [
        notification.title,
        notification.text,
        server.site + notification.path,
        f"-- \nTunnel Risk. To stop these e-mails: {server.site}/account",
    ]
    domain = parseaddr(server.sender)[1].rpartition("@")[2].encode("idna").decode()
    return EmailMessage(
        subject=Truncator(subject).chars(_SUBJECT_CHARACTERS),
        body="\n\n".join(filter(None, paragraphs)),
        from_email=server.sender,
        to=[notification.user.email],
        headers={
            # The same for each attempt, so that a mailbox can drop a second copy.
            "Message-ID": f"<{notification.pk}.{notification.at:%Y%m%d%H%M%S%f}@{domain}>",
            "Auto-Submitted": "auto-generated",
        },
    )
