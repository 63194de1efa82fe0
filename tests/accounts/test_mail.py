import ssl
from contextlib import closing

import pytest
import trustme
from aiosmtpd.smtp import AuthResult

from lodgw.actions.accounts import memberships, profile, recovery, registration, users
from lodgw.actions.accounts.organisations import Details, approve_organisation
from lodgw.actions.accounts.registration import Registration
from lodgw.actions.context import ANONYMOUS, Context
from lodgw.errors import NotFoundError, UsageError
from lodgw.home import Home
from lodgw.mail import send_mail
from lodgw.server.workspace.cookies import SESSION_COOKIE, token_for
from lodgw.settings.accounts import Smtp
from tests.support.accounts import PASSWORD
from tests.support.mailbox import link_in, mail_server
from tests.support.serving import app_client

BASE = "https://data.example.org/gateway"


@pytest.fixture
def mailbox():
    with mail_server() as running:
        yield running


@pytest.fixture
def home(tmp_path, mailbox):
    with closing(Home(tmp_path / "home", {**mailbox.settings, "LODGW_BASE_URL": BASE})) as opened:
        yield opened


def key_in(message):
    return link_in(message).partition("key=")[2]


def test_joining_is_confirmed_announced_and_answered(home, mailbox, people):
    visitor = Context(home, ANONYMOUS)
    assert (
        registration.register(visitor, Registration("Zoë Ö", "zoe@example.org", PASSWORD, "museum")) is None
    )
    [confirmation] = mailbox.take()
    assert users.list_users(people["root"], pending=True).total == 0
    with pytest.raises(UsageError):
        registration.confirm_registration(visitor, key_in(confirmation), "not the one chosen")
    signed_in = registration.confirm_registration(visitor, key_in(confirmation), PASSWORD)
    assert (signed_in.actor.name, signed_in.actor.rights) == ("zoe-o", {})
    [request] = mailbox.take()
    assert (request["To"], request["Subject"]) == (
        "administrator@example.org",
        "[lodgw] Zoë Ö asks to join Museum",
    )
    assert link_in(request) == f"{BASE}/workspace/organisations/museum"
    memberships.set_role(people["administrator"], "zoe-o", "museum", "annotator")
    assert [each["To"] for each in mailbox.take()] == ["zoe@example.org"]
    with pytest.raises(NotFoundError):
        registration.confirm_registration(visitor, key_in(confirmation), PASSWORD)


def test_founding_is_announced_and_its_approval_too(mailbox, people):
    memberships.found_organisation(people["none"], "coins", Details("Coin cabinet"))
    assert [each["To"] for each in mailbox.take()] == ["root@example.org"]
    assert "coins" not in memberships.joinable_organisations(people["viewer"])
    approve_organisation(people["root"], "coins")
    assert [each["To"] for each in mailbox.take()] == ["none@example.org"]


def test_registering_a_known_address_tells_only_its_owner(home, mailbox, people):
    form = Registration("Somebody", "viewer@example.org", "another password", "museum")
    assert registration.register(Context(home, ANONYMOUS), form) is None
    [notice] = mailbox.take()
    assert (notice["To"], link_in(notice)) == ("viewer@example.org", f"{BASE}/workspace/sign-in")


def test_a_reset_link_ignores_the_host_header_and_hides_who_exists(home, mailbox, people):
    with app_client(home) as client:
        client.set_cookie(SESSION_COOKIE, "a" * 43, domain="other.example")
        answers = [
            client.post(
                "/workspace/forgot",
                data={"name": name, "csrf_token": token_for("a" * 43)},
                headers={"Host": "other.example"},
            )
            for name in ["nobody"] + ["viewer"] * 5
        ]
    assert {(each.status_code, each.location) for each in answers} == {(303, "/gateway/workspace/sign-in")}
    mails = mailbox.take()
    assert [each["To"] for each in mails] == ["viewer@example.org"] * 3
    assert link_in(mails[0]).startswith(f"{BASE}/workspace/password?key=")
    assert (
        recovery.reset_password(Context(home, ANONYMOUS), key_in(mails[0]), "a new password").actor.name
        == "viewer"
    )


def test_a_new_address_holds_once_its_owner_confirms_it(mailbox, people):
    assert not profile.change_email(people["viewer"], PASSWORD, "new@example.org")
    [mail] = mailbox.take()
    assert (mail["To"], profile.own_account(people["viewer"]).email) == (
        "new@example.org",
        "viewer@example.org",
    )
    with pytest.raises(NotFoundError):
        profile.confirm_email(people["annotator"], key_in(mail))
    assert profile.confirm_email(people["viewer"], key_in(mail)).email == "new@example.org"
    assert [each["To"] for each in mailbox.take()] == ["viewer@example.org"]


def test_a_mail_server_that_refuses_loses_nothing(tmp_path, mailbox, people, caplog):
    with closing(Home(tmp_path / "home", {**mailbox.settings, "LODGW_SMTP_SECURITY": "starttls"})) as home:
        link = recovery.make_password_link(Context(home), "viewer", mail=True)
        assert mailbox.take() == []
        key = link.url.partition("key=")[2]
        assert recovery.user_of_link(Context(home), key).login == "viewer"
    assert "was not sent" in caplog.text and key not in caplog.text


@pytest.mark.filterwarnings("ignore:Session.login_data")
@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_the_mail_servers_certificate_is_checked_before_signing_in(tmp_path, monkeypatch, security):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    options = {
        "starttls": {"tls_context": tls, "require_starttls": True, "auth_required": True},
        # aiosmtpd knows only of the TLS that STARTTLS began.
        "tls": {"ssl_context": tls, "auth_require_tls": False},
    }
    passwords = []

    def admit(_server, _session, _envelope, _mechanism, given):
        passwords.append(given.password)
        return AuthResult(success=True)

    with mail_server(authenticator=admit, **options[security]) as mailbox:
        smtp = Smtp("127.0.0.1", mailbox.port, security, "gateway", "secret", "gateway@example.org")
        with pytest.raises(ssl.SSLCertVerificationError):
            send_mail(smtp, "Site", "ada@example.org", "Hello", "Text")
        authority.cert_pem.write_to_path(tmp_path / "authority.pem")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
        send_mail(smtp, "Site", "ada@example.org", "Hello", "Text")
        assert [each["From"] for each in mailbox.take()] == ["Site <gateway@example.org>"]
    assert passwords == [b"secret"]
