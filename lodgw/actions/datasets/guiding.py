"""How far a dataset is on its way: import, define items, map, check, publish."""

from dataclasses import dataclass

from lodgw.actions.accounts.values import FieldError
from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import describe_dataset, ensure_dataset, get_dataset
from lodgw.actions.importing.reports import ImportReport
from lodgw.actions.mapping.routes import route_for
from lodgw.actions.runs.currency import is_current
from lodgw.actions.runs.reports import Report, stored_report
from lodgw.catalog.imported import imports, items
from lodgw.catalog.people import agreements, owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import publications, staging
from lodgw.errors import ConflictError, LodgwError
from lodgw.identity import DatasetName

STEPS = ("import", "define", "map", "check", "publish")


@dataclass(frozen=True)
class Stage:
    dataset: Dataset
    items: int
    # The newest of the imports that the items come from.
    imported: ImportReport | None
    defined: bool
    mapped: bool
    # The newest run through all items, and whether nothing has changed since.
    run: Report | None
    current: bool
    agreed: bool
    public: int

    @property
    def valid(self) -> int:
        return self.run.added + self.run.updated + self.run.unchanged if self.run else 0

    @property
    def pending(self) -> int:
        """How many public records would change, by a run that published nothing."""
        run = self.run
        return run.added + run.updated + run.deleted if run and (run.kind != "publish" or run.error) else 0

    @property
    def done(self) -> dict[str, bool]:
        checked = self.current and bool(self.valid)
        published = checked and bool(self.public) and not self.pending
        return dict(
            zip(STEPS, (bool(self.items), self.defined, self.mapped, checked, published), strict=True)
        )

    @property
    def next_step(self) -> str:
        """Empty when all is done."""
        return next((step for step, done in self.done.items() if not done), "")


def stage_of(context: Context, name: str) -> Stage:
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        count = items.count_dataset(connection, dataset.id)
        held = imports.current_imports(connection, dataset.id)
        run = publications.latest_run(connection, dataset.id) if count else None
        newest = publications.finished_publications(connection, dataset.id, 1)
        confirmed = owners.fact(connection, f"defined-{dataset.id}") in {str(each.id) for each in held}
        agreed = bool(agreements.agreements_of(connection, dataset.id))
        public = staging.count_live_records(connection, dataset.id)
    imported = ImportReport.from_json(held[-1].report) if held else None
    begun = bool(run or dataset.publish_settings.get("mapping"))
    # A withdrawal or a rollback changes what publishing would do.
    current = run is not None and newest[0].id == run.id and is_current(context, run)
    mapped = bool(count) and (
        current
        or bool(dataset.publish_settings.get("mapping"))
        or _own_way(context, dataset, imported) is not None
    )
    report = stored_report(run) if run else None
    return Stage(
        dataset,
        count,
        imported,
        bool(count) and (begun or confirmed),
        mapped,
        report,
        current,
        agreed,
        public,
    )


def own_way(context: Context, name: str) -> str | None:
    """The shipped mapping, or else the schema, by which the items reach EDM with no mapping of their own."""
    stage = stage_of(context, name)
    return _own_way(context, stage.dataset, stage.imported)


def _own_way(context: Context, dataset: Dataset, imported: ImportReport | None) -> str | None:
    if imported is None:
        return None
    roots = [each.root for each in imported.definitions] or dataset.import_settings.get("definitions", ())
    try:
        routes = [route_for(context, dataset, root, None) for root in roots]
    except LodgwError:
        return None
    return ", ".join(dict.fromkeys(each.label or each.target for each in routes)) or None


def confirm_items(context: Context, name: str) -> None:
    """Somebody has looked at what an item, its id and its label are, and agrees."""
    dataset = get_dataset(context, name, Right.ANNOTATE)
    with context.home.catalog.write() as connection:
        if held := imports.current_imports(connection, dataset.id):
            owners.set_fact(connection, f"defined-{dataset.id}", str(held[-1].id))


def create_dataset(context: Context, organisation: str, short_name: str, title: str) -> Dataset:
    """An empty dataset, to import into."""
    with context.home.catalog.read() as connection:
        owner = owners.organisation_id(connection, organisation)
    context.require(Right.ANNOTATE, owner or 0)
    if owner is None:
        raise FieldError(f"There is no organisation '{organisation}'.", "Choose one.", "organisation")
    if not title.strip():
        raise FieldError("The dataset needs a title.", "Say what it holds, such as Coins.", "title")
    try:
        name = DatasetName.parse(f"{organisation}/{short_name}")
        with context.home.catalog.read() as connection:
            found = owners.find_dataset(connection, name)
        if found and not found.deleted:
            raise ConflictError(f"The short name '{short_name}' is taken.", "Choose another.")
    except LodgwError as error:
        raise FieldError(error.cause, error.remedy, "short_name") from None
    ensure_dataset(context, str(name))
    return describe_dataset(context, str(name), title, "")
