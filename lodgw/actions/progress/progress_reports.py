"""How far an organisation or the installation has come, over time and against its targets."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from sqlalchemy import Connection

from lodgw.actions.accounts.organisations import organisation_for
from lodgw.actions.context import Context, Right
from lodgw.catalog.columns import now
from lodgw.catalog.imported import items
from lodgw.catalog.measures import progress
from lodgw.catalog.measures.progress import Reading, Target
from lodgw.catalog.people import organisations, owners
from lodgw.catalog.people.organisations import Organisation, Tree
from lodgw.catalog.people.owners import Dataset
from lodgw.charts import Series, Timeline
from lodgw.settings.general import General
from lodgw.spreadsheet import csv_chunks

MEANINGS = {
    "imported": "Items that the datasets hold",
    "transformed": "Valid records in their newest run",
    "published": "Records in their newest publication",
    "harvestable": "Records that OAI-PMH offers now",
}


class Counts(NamedTuple):
    imported: int = 0
    transformed: int = 0
    published: int = 0
    harvestable: int = 0


class Day(NamedTuple):
    day: date
    counts: Counts


@dataclass(frozen=True)
class Standing:
    due: date
    records: int
    # Harvestable on that day, or today if it has not come.
    reached: int
    percent: int
    # met, missed or open.
    state: str


@dataclass(frozen=True)
class Part:
    """The whole, an organisation with those below it, or a dataset."""

    key: str
    name: str
    counts: Counts
    # The days on which a count changed, each as it ended.
    history: list[Day]
    targets: list[Standing]
    # The next that is due, or else the last.
    target: Standing | None
    depth: int = 0


@dataclass(frozen=True)
class ProgressReport:
    today: date
    whole: Part
    # The targets of the whole are the sums of its organisations', since it has none of its own.
    targets_are_sums: bool
    may_set_targets: bool
    organisations: list[Part]
    # Only in the report of one organisation.
    datasets: list[Part]

    @property
    def timeline(self) -> Timeline:
        lines = [
            Series(name.capitalize(), [(day, counts[position]) for day, counts in self.whole.history])
            for position, name in enumerate(Counts._fields)
        ]
        return Timeline(lines, self.today, Series("Target", [(t.due, t.records) for t in self.whole.targets]))


def progress_report(context: Context, organisation: str = "") -> ProgressReport:
    """With no organisation, of all that the actor may see."""
    actor = context.actor
    with context.home.catalog.read() as connection:
        top = organisation_for(connection, context, organisation, Right.VIEW) if organisation else None
        ledger = _Ledger(connection)
        below = set(ledger.tree.below(top.id if top else None))
        members = [
            each
            for each in organisations.list_organisations(connection)
            if each.id in below and actor.may(Right.VIEW, each.id)
        ]
    key, owner_ids = (top.id if top else None), {each.id for each in (*members, top) if each}
    own = ledger.targets.get(key, []) if top or actor.site_administrator else []
    targets = own or ledger.summed_targets(members)
    name = context.home.settings[General].name if actor.site_administrator else "Your organisations"
    datasets = [each for each in ledger.datasets if each.organisation_id in owner_ids]
    return ProgressReport(
        today=ledger.today,
        whole=ledger.part(organisation, top.name if top else name, datasets, targets),
        targets_are_sums=bool(targets) and not own,
        may_set_targets=actor.may(Right.ADMINISTER, top.id) if top else actor.site_administrator,
        organisations=[ledger.organisation(each, members) for each in members],
        datasets=[ledger.part(str(d.name), d.title, [d], []) for d in datasets if top and not d.deleted],
    )


class _Ledger:
    def __init__(self, connection: Connection) -> None:
        self.today = now().date()
        self.tree = Tree(connection)
        self.targets = progress.all_targets(connection)
        self.datasets = owners.list_datasets(connection)
        self._readings: dict[int, list[Reading]] = {each.id: [] for each in self.datasets}
        for reading in (*progress.import_readings(connection), *progress.run_readings(connection)):
            self._readings[reading.dataset_id].append(reading)
        for dataset in self.datasets:
            readings = self._readings[dataset.id]
            # Deleting items or datasets leaves no row that says when, so it counts from the last that does.
            at = max((each.at for each in readings), default=now())
            readings.append(Reading(at, dataset.id, "imported", items.count_dataset(connection, dataset.id)))
            if dataset.deleted:
                readings += [Reading(at, dataset.id, measure, 0) for measure in Counts._fields]

    def organisation(self, organisation: Organisation, members: Sequence[Organisation]) -> Part:
        family = {organisation.id, *self.tree.below(organisation.id)}
        datasets = [each for each in self.datasets if each.organisation_id in family]
        targets = self.targets.get(organisation.id) or self.summed_targets(
            [each for each in members if each.id in family]
        )
        depth = len({each.id for each in members}.intersection(self.tree.lineage(organisation.id)[1:]))
        return self.part(organisation.slug, organisation.name, datasets, targets, depth)

    def summed_targets(self, members: Sequence[Organisation]) -> list[Target]:
        """An organisation's own targets cover those below it."""
        having = {each.id for each in members} & self.targets.keys()
        plans = [self.targets[each] for each in having if having.isdisjoint(self.tree.lineage(each)[1:])]
        return [
            Target(due, sum(next((t.records for t in reversed(plan) if t.due <= due), 0) for plan in plans))
            for due in sorted({target.due for plan in plans for target in plan})
        ]

    def part(
        self, key: str, name: str, datasets: Iterable[Dataset], targets: Sequence[Target], depth: int = 0
    ) -> Part:
        history = _history([reading for dataset in datasets for reading in self._readings[dataset.id]])
        standings = [self._standing(target, history) for target in targets]
        ahead = [each for each in standings if each.due >= self.today] or standings[-1:]
        counts = history[-1].counts if history else Counts()
        return Part(key, name, counts, history, standings, next(iter(ahead), None), depth)

    def _standing(self, target: Target, history: list[Day]) -> Standing:
        reached = next((counts.harvestable for day, counts in reversed(history) if day <= target.due), 0)
        state = "met" if reached >= target.records else "missed" if target.due < self.today else "open"
        return Standing(*target, reached, 100 * reached // target.records, state)


def _history(readings: list[Reading]) -> list[Day]:
    latest: Counter[tuple[int, str]] = Counter()
    totals: Counter[str] = Counter()
    days: dict[date, Counts] = {}
    for at, dataset_id, measure, value in sorted(readings, key=lambda each: each.at):
        totals[measure] += value - latest[dataset_id, measure]
        latest[dataset_id, measure] = value
        days[at.date()] = Counts(**totals)
    history: list[Day] = []
    for day, counts in days.items():
        if counts != (history[-1].counts if history else Counts()):
            history.append(Day(day, counts))
    return history


def progress_csv(report: ProgressReport) -> Iterator[bytes]:
    """For each part, a row for each day of a change, for today, and for each day that a target is due."""
    parts = [
        ("total", report.whole),
        *(("organisation", each) for each in report.organisations),
        *(("dataset", each) for each in report.datasets),
    ]
    rows = ((level, part.key, part.name, *row) for level, part in parts for row in _rows(part, report.today))
    return csv_chunks(["level", "id", "name", "date", *Counts._fields, "target"], rows)


def _rows(part: Part, today: date) -> Iterator[tuple[object, ...]]:
    changes, due = dict(part.history), {each.due: each.records for each in part.targets}
    counts = Counts()
    for day in sorted({*changes, *due, today}):
        counts = changes.get(day, counts)
        yield day, *(counts if day <= today else [None] * len(counts)), due.get(day)
