import dataclasses

import pytest

from lodgw import sample
from lodgw.actions.context import Actor
from lodgw.actions.datasets.preparing import prepare
from lodgw.actions.publishing.publish import Sources, publish
from lodgw.actions.upkeep.check import check
from lodgw.errors import ConflictError
from tests.support import official
from tests.support.lido import lido_record, write_lido
from tests.support.publishing import BASE, DATASET, live, named_quads, public_state, publish_records, works
from tests.support.serving import app_client

FORMATS = ("edm", "lido", "oai_dc", "ese", "nt")
SECRET = "Kept in the east cellar"


def everything_public(home):
    with app_client(home) as client:
        paths = [f"/oai?verb=ListRecords&metadataPrefix={prefix}" for prefix in FORMATS[:-1]]
        paths += [f"/resource/museum/1.{suffix}" for suffix in ("html", "ttl", "rdf", "jsonld", "nt")]
        served = "".join(client.get(path).text for path in paths)
    return served + "".join(map(str, named_quads(home)))


def test_preparing_records_who_accepted_and_on_what_terms(context, cli):
    publish_records(context, works(1))
    assert "not accepted" in cli("prepare", DATASET).out
    prepared = cli("prepare", DATASET, "--accepted-by", "The director", "--rights", "CC0", "--json").json
    [agreement] = prepared["agreements"]
    assert (agreement["accepted_by"], agreement["scope"]) == ("The director", "everything")
    assert agreement["rights"] == prepared["rights"] == "http://creativecommons.org/publicdomain/zero/1.0/"


def test_a_signed_in_user_publishes_only_under_the_agreement(context):
    publish_records(context, works(1))
    user = dataclasses.replace(context, actor=Actor("publisher", user_id=1, site_administrator=True))
    with pytest.raises(ConflictError, match="Data Exchange Agreement"):
        publish(user, DATASET)
    prepare(user, DATASET, accepted_by="The director")
    assert publish(user, DATASET).report.unchanged == 1


@pytest.mark.parametrize(("scope", "shows_creator"), [("no-descriptions", True), ("mandatory", False)])
def test_a_narrower_scope_holds_at_once_and_a_wider_one_with_the_next_publication(
    context, cli, scope, shows_creator
):
    publish_records(context, works(1, 2, description=SECRET))
    # The second record stays public as its last good version, which must be narrowed too.
    publish_records(context, [*works(1, description=SECRET), *works(2, rights=None)])
    assert SECRET in everything_public(context.home)
    cli("prepare", DATASET, "--scope", scope)
    public = everything_public(context.home)
    assert SECRET not in public and "Work 2" in public
    assert ("Anna Painter" in public) == shows_creator
    assert publish(context, DATASET).report.unchanged == 1
    assert check(context).ok
    cli("prepare", DATASET, "--scope", "everything")
    assert SECRET not in everything_public(context.home)
    assert publish(context, DATASET).report.updated == 1
    assert SECRET in everything_public(context.home)


def test_a_record_that_is_only_a_description_is_withdrawn_with_it(context):
    publish_records(context, [*works(1), lido_record("2", None, description=SECRET)])
    assert prepare(context, DATASET, scope="no-descriptions").restricted.deleted == 1
    assert live(context.home) == {"1"}


@pytest.mark.parametrize("scope", ["no-descriptions", "mandatory"])
def test_narrowed_records_pass_the_official_schemas(context, reference, scope):
    published = publish(context, DATASET, Sources(sample.files())).report.added
    prepare(context, DATASET, scope=scope)
    assert publish(context, DATASET).report.unchanged == published
    for format, schema in (("edm", "edm"), ("lido", "lido-1.1"), ("ese", "ese")):
        for _, document in public_state(context.home, format).values():
            official.assert_valid(schema, document.encode())


def test_a_prefix_keeps_two_datasets_ids_apart(context, cli, tmp_path):
    publish_records(context, works(1))
    prints = write_lido(tmp_path / "prints.xml", works(1))
    assert cli("publish", "museum/prints", prints, "--json", expect=1).json["conflicts"] == 1
    cli("publish", "museum/prints", "--id-prefix", "print-")
    assert live(context.home) == {"1", "print-1"}


def test_a_record_without_links_can_lead_to_its_own_page(context, cli, tmp_path):
    export = write_lido(tmp_path / "a.xml", works(1, record_link=None, image=None))
    assert cli("publish", DATASET, export, "--json", expect=1).json["rejected"] == 1
    cli("publish", DATASET, "--own-pages")
    assert f'isShownAt rdf:resource="{BASE}/resource/museum/1.html"' in public_state(context.home)["1"][1]
