"""Sending mail."""

import smtplib
import ssl
from email.message import EmailMessage
from email.utils import formataddr, formatdate, make_msgid, parseaddr

from lodgw.settings.accounts import Smtp

_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_TIMEOUT_SECONDS = 20


def send_mail(smtp: Smtp, site_name: str, recipient: str, subject: str, text: str) -> None:
    """Raises OSError if the server cannot be reached or refuses."""
    name, sender = parseaddr(smtp.sender)
    message = EmailMessage()
    message["From"] = formataddr((name or site_name, sender))
    message["To"] = recipient
    message["Subject"] = " ".join(subject.split())
    message["Date"] = formatdate(usegmt=True)
    message["Message-ID"] = make_msgid(domain=sender.rpartition("@")[2])
    message["Auto-Submitted"] = "auto-generated"
    message.set_content(text, cte="quoted-printable")
    with _connect(smtp) as server:
        if smtp.security == "starttls":
            server.starttls(context=ssl.create_default_context())
        if smtp.user:
            server.login(smtp.user, smtp.password)
        server.send_message(message, sender, [recipient])


def _connect(smtp: Smtp) -> smtplib.SMTP:
    port = smtp.port or _PORTS[smtp.security]
    if smtp.security == "tls":
        return smtplib.SMTP_SSL(
            smtp.host, port, timeout=_TIMEOUT_SECONDS, context=ssl.create_default_context()
        )
    return smtplib.SMTP(smtp.host, port, timeout=_TIMEOUT_SECONDS)
