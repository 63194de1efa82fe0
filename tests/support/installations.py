"""A small installation, and ways to compare two of them."""

import re

from sqlalchemy import select

from lodgw import sample
from lodgw.actions.context import Context
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.mapping.mappings import save_mapping
from lodgw.actions.publishing.publish import Sources, publish
from lodgw.actions.publishing.sets import define_set
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.actions.upkeep.check import check
from lodgw.catalog.people import owners
from lodgw.catalog.public.sets import Conditions
from lodgw.catalog.tables import all_tables
from tests.support import oai
from tests.support.accounts import make_organisation, make_user
from tests.support.lido import PUBLIC_DOMAIN
from tests.support.serving import app_client
from tests.support.vocabularies import load

MAPPING = """target: lido
fields:
  id: number
  title: title
  material: {from: medium, vocabulary: materials}
  work_type: {value: medal}
  record_link: link
  type: {value: IMAGE}
"""
_TABLE = "number,title,medium,link\n" + "".join(
    f"{number},Medal {number},metal,https://museum.example/{number}\n" for number in (1, 2, 3)
)


def fill(context):
    home = context.home
    with (home.path / "lodgw.toml").open("a") as settings:
        settings.write("# Ours.\n[oai]\npage_size = 2\n")
    load(context)
    publish(context, "museum/paintings", Sources(sample.files()[:2]))
    define_set(context, "images", conditions=Conditions(types=("IMAGE",)))
    save_mapping(context, "museum/medals", MAPPING.replace("medal}", "coin}"))
    save_mapping(context, "museum/medals", MAPPING)
    table = home.path.parent / "medals.csv"
    for text in (_TABLE, _TABLE.replace("Medal 1", "Médaille n° 1")):
        table.write_text(text, encoding="utf-8")
        settings = PublishSettings(mapping="museum/medals", rights=PUBLIC_DOMAIN)
        publish(context, "museum/medals", Sources([table]), settings)
    withdraw(context, "museum/medals", ["3"])
    make_user(home, "curator", "annotator")
    # Its row refers to a later one.
    parent = make_organisation(home, "region")
    with home.catalog.write() as connection:
        owners.update_organisation(connection, owners.organisation_id(connection, "museum"), parent_id=parent)


def public_output(home):
    """Responses by address, byte for byte, but for the time of asking."""
    addresses = [
        "/oai?verb=Identify",
        "/oai?verb=ListSets",
        "/.well-known/void",
        "/vocab/materials/search.json?q=bronze",
        *(f"/resource/museum/{slug}.{ending}" for slug in "13" for ending in ("rdf", "ttl", "lido.xml")),
    ]
    with app_client(home) as client:
        output = {
            each: (response.status_code, response.data)
            for each in addresses
            for response in [client.get(each)]
        }
        for prefix in ("edm", "lido", "oai_dc", "ese"):
            for page in oai.pages(client, "ListRecords", metadataPrefix=prefix):
                output[prefix, len(output)] = 200, oai.etree.tostring(page)
    with home.read_graph() as reading:
        output["graph"] = 200, "\n".join(sorted(map(str, reading.store))).encode()
    return {
        key: (status, re.sub(rb"<responseDate>[^<]*", b"", body)) for key, (status, body) in output.items()
    }


def all_rows(home):
    """But for the name of the graph's generation."""
    with home.catalog.read() as connection:
        return {
            table.name: sorted(
                repr([*row])
                for row in connection.execute(select(*(c for c in table.c if c.name != "generation")))
            )
            for table in all_tables().sorted_tables
            if "_texts" not in table.name
        }


def assert_sound(home):
    checked = check(Context(home))
    assert checked.ok, checked.faults
