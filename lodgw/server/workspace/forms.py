"""Forms that come back filled in, with what is wrong beside the field. See also workspace/forms.html.

if submitted("rename"):
    with shown_on_form():
        rename(current_context(), text("name"))
        return done("Renamed.")
return page("workspace/thing.html")
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from flask import Response, g, redirect, render_template, request, url_for
from werkzeug.wrappers import Response as BaseResponse

from lodgw.actions.accounts.roles import NotSignedInError
from lodgw.actions.accounts.throttle import ThrottledError
from lodgw.errors import ConflictError, InputError, LodgwError, UsageError
from lodgw.server.failures import status_of
from lodgw.server.workspace.cookies import flash

PAGE_SIZE = 50


class Paging(NamedTuple):
    number: int
    limit: int
    offset: int

    def last(self, total: int) -> int:
        return max(1, -(-total // self.limit))


def paging(size: int = PAGE_SIZE) -> Paging:
    number = min(max(1, request.args.get("page", 1, type=int)), 1_000_000)
    return Paging(number, size, (number - 1) * size)


def submitted(form: str = "") -> bool:
    """Whether this request sends the form of that name. A page with one form needs no name."""
    return request.method == "POST" and request.form.get("form", "") == form


def text(name: str) -> str:
    return request.form.get(name, "")


def ticked(name: str) -> bool:
    return name in request.form


@contextmanager
def shown_on_form() -> Iterator[None]:
    """What the user can mend ends the block and shows on the next `page`, by its field if it has one."""
    try:
        yield
    except (UsageError, InputError, ConflictError, NotSignedInError, ThrottledError) as error:
        g.form_error = error


def page(template: str, **values: object) -> Response:
    response = Response(render_template(template, **values))
    error: LodgwError | None = g.get("form_error")
    if isinstance(error, ThrottledError):
        response.status_code, response.headers["Retry-After"] = 429, str(error.seconds)
    elif error:
        response.status_code = 400 if isinstance(error, NotSignedInError) else status_of(error)
    return response


def done(message: str, target: str = "") -> BaseResponse:
    """Say what was done, on this page or another."""
    flash(message)
    return redirect(target or url_for(request.endpoint or "", **request.view_args or {}), 303)


class FormState:
    """What the macros ask while they write a form."""

    def open(self, name: str) -> str:
        g.open_form = name
        return ""

    def is_back(self) -> bool:
        return "form_error" in g and submitted(g.get("open_form", ""))

    def field_id(self, name: str) -> str:
        return "-".join(filter(None, ("field", g.get("open_form"), name)))

    def value(self, name: str, otherwise: object) -> object:
        return request.form.get(name, "") if self.is_back() else "" if otherwise is None else otherwise

    def error(self, name: str) -> LodgwError | None:
        if self.is_back() and getattr(g.form_error, "field", None) == name:
            g.form_error_shown = True
            error: LodgwError = g.form_error
            return error
        return None

    def other_error(self) -> LodgwError | None:
        """The error, if no field has shown it."""
        return None if g.get("form_error_shown") else g.get("form_error")
