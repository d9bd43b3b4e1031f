from datetime import timedelta

import pytest
from aiosmtpd.smtp import AuthResult
from django.core.exceptions import ImproperlyConfigured
from django.utils import timezone

from riskapp.notifications import mail
from riskapp.notifications.mail_server import MailServer
from riskapp.notifications.models import Notification
from tests.cycle.risks import revise
from tests.edits import create
from tests.mailbox import Mailbox


@pytest.fixture
def mailbox(settings):
    mailbox = Mailbox()
    for name, value in mailbox.settings.items():
        setattr(settings, name, value)
    return mailbox


def assign(team, *names):
    team.owner.edit(*(create("risks", name=name, owner=f"{name}@example.org") for name in names))


def send():
    mail.send_due(MailServer.from_settings())


def an_hour_passes():
    Notification.objects.filter(mail_due__lte=timezone.now() + timedelta(hours=1)).update(mail_due=timezone.now())


def test_mail_goes_out_after_the_request_and_once_with_a_link_and_no_line_break_in_a_header(team, mailbox):
    team.owner.user.name = "Šéf\r\nBcc: other@example.org"
    team.owner.user.save()
    with mailbox.listening():
        risk = revise(team.owner, "R1", label="Zával\n.\nčela", owner="editor@example.org")
        assert mailbox.messages == []
        send()
        an_hour_passes()
        send()
    (message,) = mailbox.messages
    assert message["Subject"].lstrip() == "[Cave-in example] Šéf Bcc: other@example.org assigned you risk R1"
    assert (message["To"], message["From"], message["Bcc"]) == (
        "editor@example.org",
        mailbox.settings["MAIL_FROM"],
        None,
    )
    link = f"http://risk.example.org/projects/{team.owner.project}/rows/risks/{risk['id']}?tab=management"
    assert {"R1 Zával", ".", "čela", link} <= set(message.get_content().splitlines())


def test_mail_waits_for_a_server_that_is_down_or_busy_and_gives_up_only_on_a_final_refusal(team, mailbox):
    assign(team, "editor", "reviewer")
    for _ in range(20):
        send()
        an_hour_passes()
    mailbox.refusals = {"editor@example.org": "451 Try later", "reviewer@example.org": "550 No such user"}
    with mailbox.listening():
        send()
        send()
        mailbox.refusals = {}
        send()
        assert mailbox.recipients == []
        an_hour_passes()
        send()
    assert mailbox.recipients == ["editor@example.org"]


def test_two_servers_that_find_the_same_mail_send_it_once(team, mailbox, monkeypatch):
    assign(team, "editor", "reviewer")

    def while_another_server_sends(user):
        monkeypatch.undo()
        send()
        return True

    monkeypatch.setattr(mail, "wants_mail", while_another_server_sends)
    with mailbox.listening():
        send()
    assert mailbox.recipients == ["editor@example.org", "reviewer@example.org"]


def test_no_mail_goes_to_someone_who_turned_it_off_or_may_no_longer_read(team, mailbox):
    chosen = team.editor.expect(200, "PUT", "/notifications/settings/", {"by_mail": False})
    assert chosen == {"by_mail": False, "mail_is_set_up": True}
    assign(team, "editor", "reviewer")
    team.owner.change("members", team.owner.rows("members/?role=reviewer")[0], role="expert")
    with mailbox.listening():
        send()
    assert (mailbox.messages, team.editor.get("/notifications/")["count"]) == ([], 1)


def test_mail_is_off_by_default_and_nothing_piles_up_for_later(team):
    assign(team, "editor")
    assert MailServer.from_settings() is None
    assert not team.editor.get("/notifications/settings/")["mail_is_set_up"]
    assert Notification.objects.get().mail_due is None


@pytest.mark.filterwarnings("ignore:.*(AUTH while not requiring TLS|login_data is deprecated)")
def test_the_login_comes_from_the_url_and_is_not_sent_where_encryption_was_asked_for_and_is_missing(
    team, mailbox, settings
):
    logins = []

    def note(server, session, envelope, mechanism, login):
        logins.append(tuple(login))
        return AuthResult(success=True)

    assign(team, "editor")
    with mailbox.listening(authenticator=note, auth_required=True, auth_require_tls=False):
        for scheme, sent in (("smtp+starttls", 0), ("smtp", 1)):
            settings.MAIL_URL = f"{scheme}://risk%40example.org:a%2Fb@127.0.0.1:{mailbox.port}"
            an_hour_passes()
            send()
            assert (logins, len(mailbox.messages)) == ([(b"risk@example.org", b"a/b")] * sent, sent)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("MAIL_URL", url) for url in ("imap://u:secret@127.0.0.1", "smtp://", "smtp://u:secret/x@127.0.0.1")),
        *(("MAIL_FROM", sender) for sender in ("", "a@example.org\nBcc: b@example.org")),
        ("SITE_URL", "risk.example.org"),
    ],
)
def test_a_bad_setting_is_named_and_no_password_is_shown(mailbox, settings, name, value):
    setattr(settings, name, value)
    with pytest.raises(ImproperlyConfigured, match=f"RISKAPP_{name}") as refusal:
        MailServer.from_settings()
    assert "secret" not in str(refusal.value)
