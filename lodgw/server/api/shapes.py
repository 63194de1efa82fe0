"""What requests and responses are built from. A field that no shape names never leaves the server."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Generic, Self, TypeVar
from urllib.parse import quote, urlencode

from flask import request
from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from lodgw.catalog.engine.turns import LARGEST_ID
from lodgw.plain import plain
from lodgw.wording import for_api

LARGEST_PAGE = 1000
NAME_PATTERN = "^[A-Za-z0-9][A-Za-z0-9_-]{0,63}$"

Name = Annotated[str, Field(pattern=NAME_PATTERN)]
Number = Annotated[int, Field(ge=0, le=LARGEST_ID)]
Message = Annotated[str, AfterValidator(for_api)]
Remedy = Annotated[Message, Field(description="What to do about it.")]


def about(description: str, default: Any = ..., **constraints: Any) -> Any:
    return Field(default, description=description, **constraints)


class Body(BaseModel):
    """What a client sends. A misspelt field is refused, since ignoring `dry_run` would publish."""

    model_config = ConfigDict(extra="forbid", strict=True, defer_build=True)

    def given(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_unset=True, by_alias=True)


class Shape(BaseModel):
    """What a client gets."""

    model_config = ConfigDict(defer_build=True, json_schema_serialization_defaults_required=True)

    @classmethod
    def of(cls, result: Any, **more: Any) -> Self:
        return cls.model_validate(plain(result) | plain(more))


Item = TypeVar("Item", bound=Shape)


class Page(Shape, Generic[Item]):
    items: list[Item]
    total: int | None = about("How many there are in all; null where they are not counted.")
    next: str | None = about("The address of the next page, relative to the host; null on the last.")

    @classmethod
    def model_parametrized_name(cls, params: tuple[Any, ...]) -> str:
        return f"{params[0].__name__}Page"


@dataclass(frozen=True)
class Paging:
    limit: int
    offset: int

    @property
    def one_more(self) -> int:
        """The limit for a list that is not counted: the extra row tells whether a page follows."""
        return self.limit + 1

    def page(self, shape: type[Item], rows: Iterable[Any], total: int | None = None) -> Page[Item]:
        """Of rows that start at the offset."""
        listed = list(rows)
        goes_on = len(listed) > self.limit if total is None else self.offset + self.limit < total
        items = [each if isinstance(each, shape) else shape.of(each) for each in listed[: self.limit]]
        return Page[shape](items=items, total=total, next=self._next() if goes_on else None)  # type: ignore[valid-type]

    def cut(self, shape: type[Item], rows: Sequence[Any]) -> Page[Item]:
        """Of a whole list."""
        return self.page(shape, rows[self.offset : self.offset + self.limit], len(rows))

    def _next(self) -> str:
        query = {**dict(request.args.lists()), "offset": [str(self.offset + self.limit)]}
        return f"{request.script_root}{quote(request.path)}?{urlencode(query, doseq=True)}"


class Fault(BaseModel):
    detail: str
    pointer: str | None = about("A JSON Pointer to the field of the body.", None)
    parameter: str | None = about("The name of the parameter in the address.", None)
    line: int | None = about("The line of the mapping.", None)


class ProblemDetails(Shape):
    """Why a request failed, by RFC 9457."""

    type: str = about("`about:blank`: the status says which kind of failure it is.")
    title: str = about("The name of the status.")
    status: int
    detail: str = about("What went wrong.")
    remedy: str = about("What to do about it. It may be empty.")
    errors: list[Fault] = about("Each fault, where they can be located.")
