"""Reading and checking settings."""

import dataclasses
import importlib
import math
import pkgutil
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, ClassVar, TypeVar, cast

from lodgw.errors import InputError, did_you_mean

Value = TypeVar("Value", bool, int, float, str, tuple[str, ...])
AnySection = TypeVar("AnySection", bound="Section")

_BOOLEANS = {"true": True, "yes": True, "on": True, "1": True}
_BOOLEANS |= {"false": False, "no": False, "off": False, "0": False}
_EXPECTED = {
    bool: "true or false",
    int: "a whole number, {least} or more",
    float: "a number, {least} or more",
    str: "text",
    tuple: "a list of texts",
}


@dataclasses.dataclass(frozen=True)
class Section:
    """A table of `lodgw.toml`. The one with an empty `table` holds the top-level keys."""

    table: ClassVar[str]

    @classmethod
    def variable(cls, key: str) -> str:
        return "_".join(part for part in ("LODGW", cls.table, key) if part).upper()


def setting(default: Value, description: str, *, least: int = 0) -> Value:
    """Declare a key of a section. The default fixes its type; the description goes into the manual."""
    return dataclasses.field(default=default, metadata={"description": description, "least": least})


def all_sections() -> list[type[Section]]:
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        importlib.import_module(f"{__package__}.{module.name}")
    return sorted(Section.__subclasses__(), key=lambda section: section.table)


class Settings:
    """All sections, checked at once so that a mistake shows at start-up: `settings[General].provider`."""

    def __init__(self, file: Path, environment: Mapping[str, str]) -> None:
        document = _read(file)
        sections = all_sections()
        tables = [section.table for section in sections if section.table]
        self._sections: dict[type[Section], Section] = {}
        for section in sections:
            written = document.get(section.table, {}) if section.table else document
            if not isinstance(written, dict):
                raise InputError(f"In {file}, '{section.table}' is a table.", f"Write [{section.table}].")
            _refuse_unknown_keys(section, written, [] if section.table else tables, file)
            self._sections[section] = _build(section, written, environment, file)

    def __getitem__(self, section: type[AnySection]) -> AnySection:
        return cast(AnySection, self._sections[section])


def _read(file: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(file.read_text(encoding="utf-8-sig"))
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{file} is not valid TOML in UTF-8: {error}.", "Correct the file.") from error


def _refuse_unknown_keys(
    section: type[Section], written: Mapping[str, Any], tables: list[str], file: Path
) -> None:
    known = [field.name for field in dataclasses.fields(section)] + tables
    for key in written:
        if key not in known:
            name = f"{section.table}.{key}".lstrip(".")
            raise InputError(
                f"{file} has an unknown setting '{name}'.",
                did_you_mean(key, known) or f"The settings there are: {', '.join(known)}.",
            )


def _build(
    section: type[Section], written: Mapping[str, Any], environment: Mapping[str, str], file: Path
) -> Section:
    values = {}
    for field in dataclasses.fields(section):
        variable = section.variable(field.name)
        if environment.get(variable):
            values[field.name] = _convert(environment[variable], field, variable)
        elif field.name in written:
            where = f"'{field.name}' in {file}"
            values[field.name] = _convert(written[field.name], field, where)
    return section(**values)


def _convert(value: Any, field: dataclasses.Field[Any], where: str) -> Any:
    kind: type = type(field.default)
    least = field.metadata["least"]
    try:
        if kind is bool:
            return _BOOLEANS[str(value).lower()]
        if kind is tuple:
            parts = value.split(",") if isinstance(value, str) else value
            return tuple(part.strip() for part in parts if part.strip())
        if kind is str:
            return value.strip()
        if least <= (number := kind(str(value))) < math.inf:
            return number
    except (KeyError, ValueError, TypeError, AttributeError):
        pass
    raise InputError(f"The setting {where} is {value!r}.", f"Give {_EXPECTED[kind].format(least=least)}.")
