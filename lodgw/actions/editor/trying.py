"""Trying a draft on one item, with each problem at the place in the mapping that it belongs to."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.editor.basis import basis_of
from lodgw.actions.editor.drafts import default_changes
from lodgw.actions.items.stats import dataset_statistics, statistics_are_ready
from lodgw.actions.mapping.compiling import is_xslt
from lodgw.actions.mapping.preview import Finding, Preview, compiled_preview
from lodgw.errors import InputError, LimitError, NotFoundError, UsageError
from lodgw.mapping.bookmarks import BOOKMARKS
from lodgw.mapping.compiler import Compiled
from lodgw.mapping.document import Block, Text, read_document
from lodgw.mapping.mistakes import MappingError, Mistake

_KEYED_STEP = re.compile(r"""\[@(\w+)=(?:'([^']*)'|"(.*?)")\]""")


@dataclass(frozen=True)
class Remark:
    # 'mistake' is in the mapping. The others are a record's: error, warning or repair.
    severity: str
    message: str
    remedy: str
    value: str = ""
    # A key of the mapping and the key inside it, such as fields and title, as far as they are known.
    place: tuple[str, ...] = ()
    line: int | None = None


@dataclass(frozen=True)
class Trial:
    remarks: list[Remark]
    # None if the mapping cannot run.
    preview: Preview | None = None
    # The paths of the dataset's statistics that the mapping reads.
    used: list[str] = field(default_factory=list)


def try_mapping(
    context: Context,
    name: str,
    text: str,
    defaults: Mapping[str, str],
    item: str | None = None,
    position: int = 1,
) -> Trial:
    saved = text == basis_of(context, get_dataset(context, name)).text
    try:
        preview, compiled = compiled_preview(
            context,
            name,
            item,
            position=position,
            changes=default_changes(defaults),
            unsaved=None if saved else text,
        )
    except MappingError as error:
        return Trial(_located(text, error.mistakes, "mistake"))
    except (InputError, LimitError, UsageError, NotFoundError) as error:
        line = re.search(r"\bline (\d+)", error.cause) if is_xslt(text) else None
        return Trial([Remark("mistake", error.cause, error.remedy, line=int(line[1]) if line else None)])
    remarks = [*map(_remark, preview.findings), *_located(text, () if saved else preview.warnings, "warning")]
    return Trial(remarks, preview, _used(context, name, text, compiled) if compiled else [])


def field_for(name: str) -> str:
    """The key of `fields` that answers for an EDM property. Any other name stays as it is."""
    return next((key for key, bookmark in BOOKMARKS.items() if name in bookmark.properties), name)


def _remark(finding: Finding) -> Remark:
    problem = finding.problem
    key, line = finding.mapped_by or (field_for(problem.field), None)
    own = re.sub(r"(-\d+|\.\w+)$", "", key)
    place = ("fields", own) if own in BOOKMARKS else ("elements", key) if finding.mapped_by else ()
    return Remark(problem.severity, problem.message, problem.remedy, problem.value, place, line)


def _located(text: str, mistakes: tuple[Mistake, ...], severity: str) -> list[Remark]:
    try:
        document = read_document(text) if mistakes else Block()
    except MappingError:
        document = Block()
    return [
        Remark(severity, each.cause, each.remedy, place=_place(document, each.line or 0)[:2], line=each.line)
        for each in mistakes
    ]


def _place(block: Block, line: int) -> tuple[str, ...]:
    keys = [key for key in block if isinstance(key, Text) and (key.line or 0) <= line]
    if not keys:
        return ()
    inner = block[keys[-1]]
    return (str(keys[-1]), *(_place(inner, line) if isinstance(inner, Block) else ()))


def _used(context: Context, name: str, text: str, compiled: Compiled) -> list[str]:
    if not statistics_are_ready(context, name):
        return []

    def is_used(path: str) -> bool:
        # The compiler knows paths by their names alone, and so takes every MARC field for the same.
        keys = [found[2] or found[3] or "" for found in _KEYED_STEP.finditer(path) if found[1] != "column"]
        plain = re.sub(r"[\w.-]+:", "", _KEYED_STEP.sub("", path))
        return compiled.uses(plain) and all(key in text for key in keys)

    return [each.path for each in dataset_statistics(context, name).paths if is_used(each.path)]
