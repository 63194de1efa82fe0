"""Virtual OAI-PMH sets."""

from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.publishing import sets
from lodgw.server.api.operations import Accepted, Section
from lodgw.server.api.resources.common import start
from lodgw.server.api.shapes import Body, Page, Paging, Shape, about

section = Section("Sets", "OAI-PMH sets that cut across datasets.")


class SetConditions(Shape):
    rights: list[str]
    types: list[str]
    languages: list[str]
    tiers: list[str]
    organisations: list[str]
    has_media: bool | None


class Set(Shape):
    name: str
    spec: str = about("Its `setSpec` in OAI-PMH.")
    title: str
    description: str
    conditions: SetConditions
    query: str
    built_in: bool
    records: int


class NewSetConditions(Body):
    """A record must meet all that are given, each with any one of its values."""

    rights: list[str] = about("Statements, or the classes `open`, `restricted` and `closed`.", [])
    types: list[str] = about("Values of `edm:type`.", [])
    languages: list[str] = about("Language codes.", [])
    tiers: list[str] = about("Metadata tiers.", [])
    organisations: list[str] = about("Short names.", [])
    has_media: bool | None = None


class NewSet(Body):
    title: str = ""
    description: str = ""
    conditions: NewSetConditions = Field(default_factory=NewSetConditions)
    query: str = about("A SPARQL query that selects the records, in place of conditions.", "")


@section.get("/sets", "anybody")
def list_sets(context: Context, paging: Paging) -> Page[Set]:
    """List the virtual sets."""
    return paging.cut(Set, sets.list_sets(context))


@section.get("/sets/{name}", "anybody")
def get_set(context: Context, name: str) -> Set:
    """Get a set."""
    return Set.of(sets.get_set(context, name))


@section.put("/sets/{name}", "site")
def define_set(context: Context, name: str, body: NewSet) -> Accepted:
    """Create a set, or define it anew.

    The job's result is the `Set`."""
    return start(context, "define-set", name=name, **body.given())


@section.delete("/sets/{name}", "site")
def remove_set(context: Context, name: str) -> Accepted:
    """Remove a set.

    To a harvester of the set, all its records are then deleted."""
    return start(context, "remove-set", name=name)
