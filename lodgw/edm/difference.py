"""How two versions of a record differ."""

from typing import NamedTuple

from lodgw.edm.record import Record, Value


class Difference(NamedTuple):
    resource: str
    kind: str
    field: str
    removed: list[str]
    added: list[str]


def differences(old: Record, new: Record) -> list[Difference]:
    """A line for each field whose values differ, the object's first."""
    before, after = _fields(old), _fields(new)
    found = [
        Difference(
            *key,
            _shown(before.get(key, set()) - after.get(key, set())),
            _shown(after.get(key, set()) - before.get(key, set())),
        )
        for key in before | after
        if before.get(key) != after.get(key)
    ]
    return sorted(found, key=lambda each: (each.kind != "edm:ProvidedCHO", each))


def _fields(record: Record) -> dict[tuple[str, str, str], set[Value]]:
    return {
        (resource.uri, resource.kind, name): set(values)
        for resource in record
        for name, values in resource.properties.items()
    }


def _shown(values: set[Value]) -> list[str]:
    return [
        f"<{value.text}>"
        if value.is_reference
        else f"{value.text} @{value.language}"
        if value.language
        else value.text
        for value in sorted(values)
    ]
