"""What to mend first: changes to a dataset, ordered by the records that each would gain."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.quality.assessing import assessed_run
from lodgw.actions.quality.finding import ProblemKind
from lodgw.actions.quality.quality import Run, describe_run
from lodgw.catalog.measures import assessments
from lodgw.catalog.runs.entries import Entry, read_entries
from lodgw.edm import advice
from lodgw.edm.advice import Advice
from lodgw.edm.fixes import Moves, Standing, after, parse_steps, rank_fixes, steps_id
from lodgw.problems import Problem

REFUSED, VALID = "refused", "valid"
_MEND = "mend:"
_SAMPLES = 5
_REFUSAL_GROUPS = 200


@dataclass(frozen=True)
class Move:
    """From one metadata tier to another, or from refused to valid."""

    before: str
    after: str
    records: int


@dataclass(frozen=True)
class Fix:
    """What would happen if all its steps were taken, and nothing else changed. With its `id`,
    `quality_records.list_records` lists every record that gains."""

    id: str
    summary: str
    records: int
    moves: list[Move]
    steps: list[Advice]
    samples: list[str]


@dataclass(frozen=True)
class FixList:
    dataset: str
    run: Run
    total: int
    fixes: list[Fix]


def list_fixes(context: Context, name: str, limit: int = 10, offset: int = 0) -> FixList:
    dataset, run = assessed_run(context, name)
    with context.home.catalog.read() as connection:
        fixes = [*_mending_fixes(connection, run.id), *_raising_fixes(connection, run.id)]
    fixes.sort(key=lambda fix: -fix.records)
    return FixList(str(dataset.name), describe_run(run), len(fixes), fixes[offset : offset + limit])


def is_mending(fix_id: str) -> bool:
    return fix_id.startswith(_MEND)


def mends(fix_id: str, problems: Iterable[ProblemKind]) -> bool:
    """Whether a refused item has no error but those of this fix."""
    return {_mending_id(each) for each in problems if each.severity == "error"} <= set(fix_id.split("+"))


def _mending_id(problem: Problem | ProblemKind) -> str:
    return f"{_MEND}{problem.rule}:{problem.field}"


def raises(fix_id: str) -> Callable[[Standing], bool]:
    steps = parse_steps(fix_id)
    return cache(lambda standing: after(standing, steps).tier > standing.scores.tier)


def _raising_fixes(connection: Connection, run_id: int) -> Iterator[Fix]:
    counts: Counter[Standing] = Counter()
    samples: dict[Standing, list[str]] = {}
    for record_id, standing in assessments.read_standings(connection, run_id):
        counts[standing] += 1
        if counts[standing] <= _SAMPLES:
            samples.setdefault(standing, []).append(record_id)
    untagged = sorted({name for standing in counts for name in standing.taggable})
    for steps, moves in rank_fixes(counts):
        gains = raises(steps_id(steps))
        gaining = (record_id for standing, ids in samples.items() if gains(standing) for record_id in ids)
        yield _fix(steps_id(steps), [advice.for_step(step, untagged) for step in steps], moves, gaining)


def _mending_fixes(connection: Connection, run_id: int) -> Iterator[Fix]:
    counts: Counter[frozenset[str]] = Counter()
    samples: dict[frozenset[str], list[str]] = {}
    examples: dict[str, Problem] = {}
    for entry in read_entries(connection, run_id, ["rejected"]):
        errors = _errors(entry)
        examples |= errors
        counts[key := frozenset(errors)] += 1
        if counts[key] <= _SAMPLES:
            samples.setdefault(key, []).append(entry.local_id)
    for mended, _ in counts.most_common(_REFUSAL_GROUPS):
        covered = [key for key in counts if key <= mended]
        moves = Counter({(REFUSED, VALID): sum(counts[key] for key in covered)})
        steps = [advice.for_error(examples[key]) for key in sorted(mended)]
        yield _fix("+".join(sorted(mended)), steps, moves, (each for key in covered for each in samples[key]))


def _errors(entry: Entry) -> dict[str, Problem]:
    return {_mending_id(each): each for each in entry.problems if each.severity == "error"}


def _fix(fix_id: str, steps: list[Advice], moves: Moves, gaining: Iterable[str]) -> Fix:
    listed = [
        Move(*tiers, count) for tiers, count in sorted(moves.items(), key=lambda move: (-move[1], move[0]))
    ]
    actions = ", and ".join(step.action for step in steps)
    effects = "; ".join(
        f"{move.records:,} {'record goes' if move.records == 1 else 'records go'} "
        f"from {move.before} to {move.after}"
        for move in listed
    )
    summary = f"{actions[:1].upper()}{actions[1:]}: {effects}"
    return Fix(fix_id, summary, moves.total(), listed, steps, list(islice(gaining, _SAMPLES)))
