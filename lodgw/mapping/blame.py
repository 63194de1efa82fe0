"""Which part of a mapping a record's problem belongs to."""

from typing import NamedTuple

from lodgw.mapping.bookmarks import BOOKMARKS
from lodgw.mapping.compiler import Compiled
from lodgw.problems import Problem


class Culprit(NamedTuple):
    # A key of `fields` or a path of `elements`.
    key: str
    # None for a field that the mapping lacks.
    line: int | None


def culprit(problem: Problem, compiled: Compiled) -> Culprit | None:
    for field in compiled.vocabulary_fields:
        if field.name == problem.field:
            return Culprit(field.name, field.block.line)
    names = problem.field.replace(",", " ").split()
    keys = [
        key for key, bookmark in BOOKMARKS.items() if key in names or set(bookmark.properties) & set(names)
    ]
    keys += compiled.origins.get(problem.field.partition("/@")[0].rpartition(":")[2], ())
    if not compiled.maps_to_lido:
        keys = [key for key in keys if key in compiled.lines]
    key = next((key for key in keys if key in compiled.lines), keys[0] if keys else "")
    return Culprit(key, compiled.lines.get(key)) if key else None
