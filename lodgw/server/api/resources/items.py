"""A dataset's items, and their statistics."""

from typing import Annotated, Literal

from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.datasets.deleting import MAX_ITEMS_NAMED
from lodgw.actions.items import items, stats
from lodgw.server.api.operations import DATASET, Accepted, Section
from lodgw.server.api.resources.common import Origin, start, waiting
from lodgw.server.api.shapes import Body, Number, Page, Paging, Shape, about

section = Section("Items", "What was imported. An id may hold any character, so it goes in the query.")


class ItemSummary(Shape):
    id: str
    number: int = about("Tells apart items with one id, until the next import.")
    label: str
    origin: Origin
    line: int | None
    import_id: int
    status: str = about("`valid`, `rejected`, `conflict` or `filtered`; empty if no run has seen the item.")
    record_id: str = about("The id of its record, which a mapping may set.")


class Item(ItemSummary):
    documents: dict[str, str] = about("By format: `source`, and whatever the last run made of the item.")
    namesakes: list[int] = about("The numbers of other items with this id.")


class ItemDeletion(Body):
    ids: list[str] = about("Every item with one of these ids goes.", [], max_length=MAX_ITEMS_NAMED)
    numbers: list[Number] = about("And those with these numbers.", [], max_length=MAX_ITEMS_NAMED)


class Deleted(Shape):
    items: int
    imports: int
    withdrawn: int = about("Public records that were withdrawn.")


class ValueCount(Shape):
    value: str
    count: int = Field(validation_alias="times")


class PathStatistics(Shape):
    path: str = about("XPath from the item.")
    name: str = about("The last step, or a column's header as typed.")
    parent: str
    items: int = about("The items that have a value here.")
    values: int
    distinct: int
    average_length: float
    repeats: bool = about("Some item has it more than once.")
    commonest: list[ValueCount]


class Statistics(Shape):
    items: int
    roots: dict[str, int] = about("How many items have each root element.")
    namespaces: dict[str, str] = about("The prefixes that the paths use.")
    paths: list[PathStatistics]
    truncated: bool = about("There were too many paths to count them all.")


@section.get(f"{DATASET}/items")
def list_items(
    context: Context,
    dataset: str,
    paging: Paging,
    search: Annotated[str, Field(description="Words that the item contains, or its id.")] = "",
    transformed: Annotated[bool, Field(description="Only items that became a record; search that.")] = False,
    status: Annotated[
        Literal["valid", "rejected", "conflict", "filtered"] | None, Field(description="By the last run.")
    ] = None,
    import_id: Annotated[Number | None, Field(description="Only the items of this import.")] = None,
) -> Page[ItemSummary] | Accepted:
    """List or search items, in the order of import."""
    if search and (job := waiting(context, dataset, "records" if transformed else "items")):
        return job
    found = items.list_items(
        context,
        dataset,
        search=search,
        transformed=transformed,
        status=status or "",
        import_id=import_id,
        **vars(paging),
    )
    return paging.page(ItemSummary, found.items, found.total)


@section.get(f"{DATASET}/item")
def get_item(
    context: Context,
    dataset: str,
    id: Annotated[str, Field(description="The item's id.")],
    number: Annotated[Number | None, Field(description="Which of several items with that id.")] = None,
) -> Item:
    """Get an item's XML, and what became of it."""
    view = items.show_item(context, dataset, id, number)
    return Item.of(view.item, documents=view.documents, namesakes=view.namesakes)


@section.post(f"{DATASET}/item-deletions", "annotator")
def delete_items(context: Context, dataset: str, body: ItemDeletion) -> Accepted:
    """Delete items.

    Their public records are withdrawn, and that takes a publisher. The job's result is `Deleted`."""
    return start(context, "delete-items", dataset=dataset, **body.given())


@section.get(f"{DATASET}/statistics")
def get_statistics(context: Context, dataset: str) -> Statistics | Accepted:
    """Get the paths or columns of the items, with counts."""
    return waiting(context, dataset, "statistics") or Statistics.of(
        stats.dataset_statistics(context, dataset)
    )


@section.get(f"{DATASET}/statistics/values")
def list_values(
    context: Context,
    dataset: str,
    paging: Paging,
    path: Annotated[str, Field(description="A path of the statistics, or a column's header.")],
    search: Annotated[str, Field(description="Text that the value contains.")] = "",
) -> Page[ValueCount] | Accepted:
    """List the distinct values of a path, commonest first."""
    if job := waiting(context, dataset, "statistics"):
        return job
    found = stats.path_values(context, dataset, path, containing=search, **vars(paging))
    return paging.page(ValueCount, found.values, found.total)
