"""The workspace's cookies. Their path keeps them away from public routes.

Every browser has a random secret. Signing in replaces it with one that the catalog knows. The token against
cross-site requests derives from it, and so does the signature on messages, so servers need no shared key.
"""

import hashlib
import hmac
import re
from typing import Literal

from flask import Response, g, request
from itsdangerous import BadData, URLSafeSerializer

from lodgw.actions.accounts.signing_in import SignedIn
from lodgw.catalog.people.credentials import new_secret
from lodgw.server.site import current_site
from lodgw.settings.accounts import Accounts
from lodgw.settings.general import General

SESSION_COOKIE = "lodgw_session"
_MESSAGE_COOKIE = "lodgw_messages"
_SECRET = re.compile(r"[A-Za-z0-9_-]{43}")
# A cookie holds 4 kB.
_LONGEST_MESSAGE = 300
_MOST_MESSAGES = 3


def sent_secret() -> str:
    sent = request.cookies.get(SESSION_COOKIE, "")
    return sent if _SECRET.fullmatch(sent) else ""


def _secret() -> str:
    if "browser_secret" not in g:
        g.browser_secret = sent_secret() or new_secret()
    return str(g.browser_secret)


def token_for(secret: str) -> str:
    return hmac.new(secret.encode(), b"csrf", hashlib.sha256).hexdigest()


def csrf_token() -> str:
    return token_for(_secret())


def remember(signed_in: SignedIn) -> None:
    g.browser_secret, g.user, g.actor = signed_in.secret, signed_in.user, signed_in.actor


def forget() -> None:
    g.browser_secret, g.user = new_secret(), None


def flash(message: str, kind: Literal["success", "info", "warning", "danger"] = "success") -> None:
    """Show a message on the next page."""
    g.setdefault("messages", []).append((kind, message[:_LONGEST_MESSAGE]))


def take_messages() -> list[tuple[str, str]]:
    g.messages_shown = True
    try:
        earlier = URLSafeSerializer(sent_secret(), "messages").loads(request.cookies.get(_MESSAGE_COOKIE, ""))
    except BadData:
        earlier = []
    return [*(earlier if sent_secret() else []), *g.pop("messages", [])]


def write_cookies(response: Response) -> None:
    if g.get("messages"):
        signed = URLSafeSerializer(_secret(), "messages").dumps(g.messages[-_MOST_MESSAGES:])
        _set(response, _MESSAGE_COOKIE, signed, 60)
    elif g.get("messages_shown") and _MESSAGE_COOKIE in request.cookies:
        _set(response, _MESSAGE_COOKIE, "", 0)
    if "browser_secret" in g and g.browser_secret != sent_secret():
        lifetime = current_site().home.settings[Accounts].session_days * 86_400
        _set(response, SESSION_COOKIE, g.browser_secret, lifetime if g.get("user") else None)


def _set(response: Response, name: str, value: str, seconds: int | None) -> None:
    site = current_site()
    secure = request.is_secure or (site.home.settings[General].base_url or site.uris.base).startswith(
        "https:"
    )
    path = f"{request.script_root}/workspace"
    response.set_cookie(name, value, seconds, path=path, secure=secure, httponly=True, samesite="Lax")
