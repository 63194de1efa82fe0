"""Declaring an operation. Its function's signature and docstring are all that the API knows of it.

The first argument is the context. Of the others, `body` is the JSON body, `files` the uploads and `paging`
the page asked for; those that the path names come from it, and the rest from the query. `dataset` and
`mapping` in a path arrive with their organisation, as `org/name`.
"""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, create_model

from lodgw.catalog.engine.turns import LARGEST_ID
from lodgw.catalog.work.jobs import Job
from lodgw.server.api.shapes import LARGEST_PAGE, Body, Name, Number, about
from lodgw.wording import API_ROOT

View = TypeVar("View", bound=Callable[..., Any])

ROOT = API_ROOT
DATASET = "/datasets/{organisation}/{dataset}"

_PATH_PARAMETERS: dict[str, tuple[Any, str]] = {
    "organisation": (Name, "The organisation's short name."),
    "dataset": (Name, "The dataset's short name."),
    "mapping": (Name, "The mapping's name within its organisation."),
    "login": (Annotated[str, Field(pattern="^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$")], "The user name."),
    "vocabulary": (Name, "The vocabulary's id."),
    "name": (Name, "Its name."),
    "prefix": (Name, "The format's OAI-PMH prefix."),
    "number": (Number, "Its id."),
    "due": (date, "The day, as `2030-12-31`."),
    "run": (Number, "The id of a run, as its report gives it."),
    "version": (Number, "The version, counted from 1."),
}
_PAGING = {
    "limit": (int, about("The most items in the page.", 50, ge=1, le=LARGEST_PAGE)),
    "offset": (int, about("How many items to skip.", 0, ge=0, le=LARGEST_ID)),
}


@dataclass(frozen=True)
class Accepted:
    """Answered with 202, the job, and its address."""

    job: Job


@dataclass(frozen=True, eq=False)
class Operation:
    method: str
    path: str
    view: Callable[..., Any]
    # Who may, for the documentation. The actions decide.
    needs: str
    # Answered with 201, and this address, filled in from the response's fields.
    creates: str = ""
    # The types of file that the view may return as a response of its own.
    media: tuple[str, ...] = ()
    # False for a POST that only computes, and so stays out of the audit log.
    changes: bool = True

    @property
    def id(self) -> str:
        return self.view.__name__

    @cached_property
    def arguments(self) -> dict[str, inspect.Parameter]:
        return dict(list(inspect.signature(self.view).parameters.items())[1:])

    @cached_property
    def path_names(self) -> list[str]:
        return re.findall(r"{(\w+)}", self.path)

    @cached_property
    def body(self) -> type[Body] | None:
        return self.arguments["body"].annotation if "body" in self.arguments else None

    @cached_property
    def results(self) -> tuple[Any, ...]:
        returned = inspect.signature(self.view).return_annotation
        return get_args(returned) or (returned,)

    @cached_property
    def parameters(self) -> type[BaseModel]:
        """Those of the path and of the query."""
        fields: dict[str, Any] = {
            name: (_PATH_PARAMETERS[name][0], about(_PATH_PARAMETERS[name][1])) for name in self.path_names
        }
        for name, argument in self.arguments.items():
            if name not in (*fields, "body", "files", "paging"):
                fields[name] = (
                    argument.annotation,
                    ... if argument.default is argument.empty else argument.default,
                )
        if "paging" in self.arguments:
            fields |= _PAGING
        return create_model(self.id, __config__=ConfigDict(extra="forbid"), **fields)

    def repeats(self, name: str) -> bool:
        found = self.parameters.model_fields.get(name)
        return found is not None and get_origin(found.annotation) is tuple


@dataclass
class Section:
    """A heading of the documentation, with its operations."""

    name: str
    description: str
    operations: list[Operation] = field(default_factory=list)

    def _add(self, method: str, path: str, needs: str, **options: Any) -> Callable[[View], View]:
        def declare(view: View) -> View:
            self.operations.append(Operation(method, path, view, needs, **options))
            return view

        return declare

    def get(self, path: str, needs: str = "viewer", **options: Any) -> Callable[[View], View]:
        return self._add("GET", path, needs, **options)

    def post(self, path: str, needs: str, **options: Any) -> Callable[[View], View]:
        return self._add("POST", path, needs, **options)

    def put(self, path: str, needs: str, **options: Any) -> Callable[[View], View]:
        return self._add("PUT", path, needs, **options)

    def patch(self, path: str, needs: str, **options: Any) -> Callable[[View], View]:
        return self._add("PATCH", path, needs, **options)

    def delete(self, path: str, needs: str, **options: Any) -> Callable[[View], View]:
        return self._add("DELETE", path, needs, **options)
