"""A curator links a record to another record, a concept or any URI."""

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.public.querying import GraphReader
from lodgw.actions.publishing.restating import store_amended
from lodgw.catalog.curated import relations
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.public.records import find_live_record
from lodgw.catalog.runs import outcomes, staging
from lodgw.catalog.runs.publications import Publication
from lodgw.edm.links import legal_uri
from lodgw.edm.profile import PROFILE
from lodgw.edm.record import CHO
from lodgw.errors import NotFoundError, UsageError, did_you_mean
from lodgw.graph.kinship import Kin, kin_of
from lodgw.identity import slug
from lodgw.pipeline.amending import Relation, output_from, with_relations
from lodgw.pipeline.recipe import Recipe

# Those that take a reference, and can take another whatever the provider gave.
PROPERTIES = tuple(name for name, rule in PROFILE[CHO].items() if rule.takes != "literal" and not rule.single)


def list_relations(context: Context, name: str, local_id: str) -> list[Relation]:
    dataset, uris = get_dataset(context, name), context.home.uris()
    with context.home.catalog.read() as connection:
        return relations.relations_of(connection, uris, dataset.organisation_id, slug(local_id))


def add_relation(context: Context, name: str, local_id: str, property: str, target: str) -> Relation:
    """`target` is a URI, or the id of a record of this organisation. Publishing sends it out."""
    dataset, uris = get_dataset(context, name, Right.ANNOTATE), context.home.uris()
    if property not in PROPERTIES:
        remedy = did_you_mean(property, PROPERTIES) or f"Use one of {', '.join(PROPERTIES)}."
        raise UsageError(f"'{property}' cannot relate an object to something in EDM.", remedy)
    own = _published_uri(context, dataset.name.organisation, slug(local_id), local_id)
    uri = _target_uri(context, dataset, target.strip())
    if uri == own:
        raise UsageError("A record cannot be related to itself.", "Name another record or a URI.")
    with context.home.catalog.write() as connection:
        relations.add_relation(
            connection, uris, dataset.organisation_id, slug(local_id), property, uri, context.actor.name
        )
    found = list_relations(context, name, local_id)
    return next(each for each in found if (each.property, each.target) == (property, uri))


def remove_relation(context: Context, name: str, local_id: str, relation_id: int) -> None:
    dataset = get_dataset(context, name, Right.ANNOTATE)
    with context.home.catalog.write() as connection:
        if not relations.remove_relation(connection, dataset.organisation_id, slug(local_id), relation_id):
            raise NotFoundError(
                f"The record '{local_id}' has no relation {relation_id}.", "List its relations first."
            )


def suggest_relations(
    context: Context, reader: GraphReader, name: str, local_id: str, limit: int = 10
) -> list[Kin]:
    """Published records of any organisation that share agents, places or subjects, and are not linked yet."""
    organisation = get_dataset(context, name).name.organisation
    _published_uri(context, organisation, slug(local_id), local_id)
    linked = {each.target for each in list_relations(context, name, local_id)}
    found = reader.call(kin_of, context.home.uris().graph(organisation, slug(local_id)), limit + len(linked))
    return [each for each in found if each.uri not in linked][:limit]


def _target_uri(context: Context, dataset: Dataset, target: str) -> str:
    ours = f"{context.home.uris().base}/resource/"
    if target.startswith(ours) and target.removeprefix(ours).count("/") == 1 and "#" not in target:
        organisation, record = target.removeprefix(ours).removesuffix(".html").split("/")
        return _published_uri(context, organisation, record, target)
    try:
        return _published_uri(context, dataset.name.organisation, slug(target), target)
    except NotFoundError:
        if target.lower().startswith(("http://", "https://", "urn:")) and (uri := legal_uri(target)):
            return uri
        raise


def _published_uri(context: Context, organisation: str, record: str, given: str) -> str:
    """A link to a record that is not public would show that it exists."""
    with context.home.catalog.read() as connection:
        if not find_live_record(connection, owners.organisation_id(connection, organisation) or 0, record):
            raise NotFoundError(
                f"'{given}' is not a published record.", "Publish it first, or give an http or https URI."
            )
    return context.home.uris().record(organisation, record)


def apply_relations(context: Context, dataset: Dataset, publication: Publication, recipe: Recipe) -> None:
    """Amend the transformed records of a running publication. The others are not transformed again."""
    if recipe.scope == "mandatory":
        return
    catalog = context.home.catalog
    with catalog.read() as connection:
        related = relations.related_versions(
            connection, publication.id, dataset.organisation_id, staging.VALID
        )
    for each in related:
        with catalog.read() as connection:
            documents = outcomes.output_documents(connection, [each.output_id])[each.output_id]
            found = relations.relations_of(connection, recipe.uris, dataset.organisation_id, each.slug)
        if found:
            output = output_from(
                with_relations(documents, found, recipe.uris.record(recipe.organisation, each.slug), recipe)
            )
            with catalog.write() as connection:
                staging.set_outcome(
                    connection, each.entry_id, store_amended(connection, dataset.id, each, output)
                )
