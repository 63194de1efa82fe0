"""A field's matches as a spreadsheet, for a person to decide and hand back."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.linking.matching import Matcher, Status, ValueMatch
from lodgw.errors import InputError
from lodgw.mapping.tables import table_key
from lodgw.spreadsheet import safe_cell, write_csv
from lodgw.tables.reading import open_table

KEEP_AS_TEXT = "none"

_CANDIDATE_COLUMNS = ("label", "parents", "score", "uri")


@dataclass(frozen=True)
class Applied:
    field: str
    decided: int
    kept_as_text: int
    undecided: int
    unchanged: int
    # Decided, but not among the dataset's values: perhaps a spreadsheet program has rewritten them.
    unknown_values: list[str]


def write_sheet(
    context: Context,
    name: str,
    field: str,
    out: IO[bytes],
    *,
    mapping: str | None = None,
    status: Status | None = None,
    candidates: int = 3,
) -> int:
    """Returns the number of values."""
    matcher = Matcher(context, name, field, mapping)
    headers = ["value", "count", "status", "concept", "label", "remark"]
    headers += [f"{column}_{number + 1}" for number in range(candidates) for column in _CANDIDATE_COLUMNS]
    written = 0

    def rows() -> Iterator[list[object]]:
        nonlocal written
        for each in matcher.judged(status, candidates):
            row: list[object] = [
                each.value,
                each.count,
                each.status,
                _concept_cell(each),
                each.label,
                each.remark,
            ]
            for offer in each.candidates:
                context_of_it = " | ".join(filter(None, [offer.dates, *offer.parents]))
                row += [offer.label, context_of_it, round(offer.score), offer.uri]
            written += 1
            yield row + [""] * (len(headers) - len(row))

    write_csv(out, headers, rows())
    return written


def _concept_cell(match: ValueMatch) -> str:
    return KEEP_AS_TEXT if match.status == "text" else match.uri


def apply_sheet(
    context: Context, name: str, field: str, file: Path, *, mapping: str | None = None, file_name: str = ""
) -> Applied:
    """Takes the rows whose `concept` differs from what holds now. One mistake, and nothing is taken."""
    get_dataset(context, name, Right.ANNOTATE)
    matcher = Matcher(context, name, field, mapping)
    file_name = file_name or file.name
    known = {*(value for value, _ in matcher.values()), *matcher.field.table}
    originals = {table_key(safe_cell(value)): value for value in known} | {
        table_key(each): each for each in known
    }
    decisions: dict[str, str | None] = {}
    cells: dict[str, str] = {}
    for line, row in _rows(file, file_name):
        value = originals.get(table_key(row["value"]), row["value"])
        try:
            cell = _chosen(row)
            if cells.setdefault(value, cell) != cell:
                raise InputError(f"'{value}' has another concept in an earlier row.", "Keep one of the rows.")
            present = matcher.judge(value)
            if cell == KEEP_AS_TEXT and present.status != "text":
                decisions[value] = ""
            elif not cell and present.status in ("decided", "text"):
                decisions[value] = None
            elif (
                cell not in ("", _concept_cell(present)) and (uri := matcher.concept_uri(cell)) != present.uri
            ):
                decisions[value] = uri
        except InputError as error:
            raise InputError(
                f"{file_name}, line {line}: {error.cause} Nothing was changed.", error.remedy
            ) from None
    matcher.save(decisions)
    chosen = list(decisions.values())
    return Applied(
        field=matcher.field.name,
        decided=sum(map(bool, chosen)),
        kept_as_text=chosen.count(""),
        undecided=chosen.count(None),
        unchanged=len(cells) - len(chosen),
        unknown_values=[value for value in decisions if value not in known],
    )


def _chosen(row: dict[str, str]) -> str:
    cell = row["concept"]
    if f"uri_{cell}" not in row:
        return KEEP_AS_TEXT if cell.lower() == KEEP_AS_TEXT else cell
    if not row[f"uri_{cell}"]:
        raise InputError(f"there is no candidate {cell}.", "Give the concept's URI.")
    return row[f"uri_{cell}"]


def _rows(file: Path, file_name: str) -> Iterator[tuple[int, dict[str, str]]]:
    with open_table(file, name=file_name) as table:
        headers = [each.lower().replace(" ", "_") for each in table.headers]
        if not {"value", "concept"} <= set(headers):
            raise InputError(
                f"{file_name} lacks the columns 'value' and 'concept'.",
                "Start from the file that 'lodgw vocab match --out' writes.",
            )
        for line, cells in table.rows():
            row = dict(zip(headers, cells, strict=False))
            if row["value"]:
                yield line, row
        for problem in table.problems:
            if problem.severity == "error":
                raise InputError(f"{file_name}, line {problem.line}: {problem.message}", problem.remedy)
