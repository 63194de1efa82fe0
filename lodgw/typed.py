"""From JSON values to dataclasses, with their types checked. The opposite of `plain`."""

import dataclasses
import types
from collections.abc import Mapping
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from lodgw.errors import UsageError, did_you_mean

Typed = TypeVar("Typed")

_SCALARS = {str: "text", bool: "true or false", int: "a whole number"}


def typed(kind: type[Typed], value: Any, where: str = "") -> Typed:
    """Understands text, booleans, integers, literals, `X | None`, `tuple[X, ...]`, mappings, dataclasses."""
    result: Typed = _convert(kind, value, where)
    return result


def _convert(kind: Any, value: Any, where: str) -> Any:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, types.UnionType):
        return None if value is None else _convert(arguments[0], value, where)
    if origin is Literal:
        _expect(value in arguments, where, " or ".join(map(str, arguments)))
    elif origin is tuple:
        _expect(isinstance(value, list | tuple), where, "a list")
        return tuple(_convert(arguments[0], each, where) for each in value)
    elif origin is Mapping:
        _expect(isinstance(value, Mapping), where, "an object")
        return {_convert(str, key, where): _convert(arguments[1], each, where) for key, each in value.items()}
    elif dataclasses.is_dataclass(kind):
        return _instance(kind, value, where)
    else:
        _expect(type(value) is kind, where, _SCALARS[kind])
        if kind is str:
            _expect(
                "\0" not in value and value.encode(errors="replace").decode() == value, where, "plain text"
            )
        if kind is int:
            _expect(0 <= value < 2**31, where, "a number from 0 to 2,147,483,647")
    return value


def _instance(kind: Any, value: Any, where: str) -> Any:
    _expect(isinstance(value, Mapping), where, "an object")
    hints, prefix = get_type_hints(kind), f"{where}." if where else ""
    for name in value:
        if name not in hints:
            remedy = did_you_mean(str(name), hints) or f"The parameters are: {', '.join(hints)}."
            raise UsageError(f"There is no parameter '{prefix}{name}'.", remedy)
    for field in dataclasses.fields(kind):
        if field.name not in value and field.default is field.default_factory is dataclasses.MISSING:
            raise UsageError(f"The parameter '{prefix}{field.name}' is missing.", "Give it.")
    return kind(**{name: _convert(hints[name], each, prefix + name) for name, each in value.items()})


def _expect(holds: bool, where: str, expected: str) -> None:
    if not holds:
        subject = f"The parameter '{where}' is" if where else "The parameters are"
        raise UsageError(f"{subject} of the wrong kind.", f"Give {expected}.")
