"""The records behind any figure of the quality reports."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.pages import page_of
from lodgw.actions.quality import fixes
from lodgw.actions.quality.assessing import assessed_run
from lodgw.catalog.measures import assessments
from lodgw.catalog.measures.assessments import Assessed
from lodgw.edm.content import CONTENT_TIERS
from lodgw.edm.patterns import PATTERNS
from lodgw.edm.profile import PROFILE
from lodgw.edm.record import AGGREGATION, CHO
from lodgw.edm.tiers import TIERS
from lodgw.errors import UsageError, did_you_mean
from lodgw.spreadsheet import csv_chunks


@dataclass(frozen=True)
class Selection:
    """A record must meet every condition that is given."""

    tier: str = ""
    content_tier: str = ""
    pattern: str = ""
    # A field that the record lacks.
    missing: str = ""
    # The id of a fix by which the record would gain.
    fix: str = ""

    def __post_init__(self) -> None:
        for what, value, known in (
            ("metadata tier", self.tier, TIERS),
            ("content tier", self.content_tier, CONTENT_TIERS),
            ("problem pattern", self.pattern, tuple(PATTERNS)),
            ("field", self.missing, (*PROFILE[CHO], *PROFILE[AGGREGATION])),
        ):
            if value and value not in known:
                remedy = did_you_mean(value, known) or f"Use one of {', '.join(known)}."
                raise UsageError(f"'{value}' is not a {what}.", remedy)


class RecordLine(NamedTuple):
    """A refused item has only its names."""

    record: str
    slug: str
    title: str | None = None
    tier: str | None = None
    language: str | None = None
    enabling: str | None = None
    contextual: str | None = None
    content_tier: str | None = None
    content_estimated: bool | None = None
    patterns: tuple[str, ...] = ()


@dataclass(frozen=True)
class RecordPage:
    total: int
    records: list[RecordLine]


def list_records(
    context: Context,
    name: str,
    selection: Selection,
    limit: int = 100,
    offset: int = 0,
    total: int | None = None,
) -> RecordPage:
    """A caller that knows the `total` saves reading the records behind the page."""
    _, run = assessed_run(context, name)
    with context.home.catalog.read() as connection:
        if total is not None and not fixes.is_mending(selection.fix):
            return RecordPage(
                total, list(islice(_lines(connection, run.id, selection), offset, offset + limit))
            )
        return RecordPage(*page_of(_lines(connection, run.id, selection), limit, offset))


def records_csv(context: Context, name: str, selection: Selection) -> Iterator[bytes]:
    """Rights and the selection are checked at once, and the rows are read as the chunks are taken."""
    _, run = assessed_run(context, name)
    _test(selection)

    def rows() -> Iterator[tuple[object, ...]]:
        with context.home.catalog.read() as connection:
            yield from (
                (*line[:-1], " ".join(line.patterns)) for line in _lines(connection, run.id, selection)
            )

    return csv_chunks(RecordLine._fields, rows())


def _lines(connection: Connection, run_id: int, selection: Selection) -> Iterator[RecordLine]:
    if not fixes.is_mending(selection.fix):
        return map(_line, filter(_test(selection), assessments.read_assessed(connection, run_id)))
    if selection != Selection(fix=selection.fix):
        return iter(())
    return (
        RecordLine(each.local_id, each.slug)
        for each in fixes.mended_entries(connection, run_id, selection.fix)
    )


def _test(selection: Selection) -> Callable[[Assessed], bool]:
    gains = fixes.raises(selection.fix) if selection.fix and not fixes.is_mending(selection.fix) else None
    return lambda record: (
        selection.tier in ("", record.standing.scores.tier)
        and selection.content_tier in ("", record.content_tier)
        and (not selection.pattern or any(each.rule == selection.pattern for each in record.problems))
        and (not selection.missing or selection.missing not in record.fields.split())
        and (gains is None or gains(record.standing))
    )


def _line(record: Assessed) -> RecordLine:
    found = {problem.rule for problem in record.problems}
    return RecordLine(
        record.local_id,
        record.slug,
        record.title,
        *record.standing.scores[:4],
        record.content_tier,
        record.content_estimated,
        tuple(each for each in PATTERNS if each in found),
    )
