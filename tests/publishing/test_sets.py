import time

import pytest
from lxml import etree

from lodgw.actions.publishing.withdraw import withdraw
from tests.support.lido import lido_record
from tests.support.publishing import DATASET, publish_records, works
from tests.support.serving import app_client

IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"


class Harvester:
    """Asks for one set's changes since its last visit."""

    def __init__(self, home, spec):
        self.home, self.arguments = home, {"verb": "ListIdentifiers", "metadataPrefix": "edm", "set": spec}

    def changes(self):
        time.sleep(1 - time.time() % 1)
        with app_client(self.home) as client:
            page = etree.fromstring(client.get("/oai", query_string=self.arguments).data)
        self.arguments["from"] = page.findtext("{*}responseDate")
        return {
            header.findtext("{*}identifier").split(":")[-1]: header.get("status", "live")
            for header in page.iter("{*}header")
        }


def test_a_harvester_of_a_built_in_set_sees_records_enter_and_leave(context):
    publish_records(context, [*works(1, 2), *works(3, rights=IN_COPYRIGHT)])
    harvester = Harvester(context.home, "set.open")
    assert harvester.changes() == {"museum/1": "live", "museum/2": "live"}
    publish_records(context, [*works(1, 3), *works(2, rights=IN_COPYRIGHT)])
    assert harvester.changes() == {"museum/2": "deleted", "museum/3": "live"}


def test_redefining_and_removing_a_set_reach_its_harvester(context, cli):
    publish_records(context, [*works(1), *works(2, type="SOUND", language="de")])
    publish_records(context, works(1, type="SOUND", image=None), "archive/tapes")
    assert cli("set", "define", "audio", "--type", "sound", "--title", "Audio", "--json").json["records"] == 2
    harvester = Harvester(context.home, "set.audio")
    assert harvester.changes() == {"museum/2": "live", "archive/1": "live"}
    cli("set", "define", "audio", "--type", "SOUND", "--has-media", "--language", "ger", "--title", "Audio")
    assert harvester.changes() == {"archive/1": "deleted"}
    with app_client(context.home) as client:
        assert "<setSpec>set.audio</setSpec><setName>Audio</setName>" in client.get("/oai?verb=ListSets").text
    cli("set", "remove", "audio")
    assert harvester.changes() == {"museum/2": "deleted"}
    assert "set.audio" not in cli("set", "list").out


def test_a_query_set_follows_changes_to_other_records(context, cli):
    def made_by(number, creator):
        return lido_record(str(number), creator=creator)

    publish_records(context, [made_by(1, "Hals"), made_by(2, "Steen")])
    query = "SELECT ?work { ?work dc:creator ?by . ?other dc:creator ?by FILTER(?work != ?other) }"
    assert cli("set", "define", "pairs", "--query", query, "--json").json["records"] == 0
    harvester = Harvester(context.home, "set.pairs")
    publish_records(context, [made_by(3, "Hals")], "museum/prints")
    assert harvester.changes() == {"museum/1": "live", "museum/3": "live"}
    withdraw(context, "museum/prints")
    assert harvester.changes() == {"museum/1": "deleted", "museum/3": "deleted"}


def test_a_record_that_moves_to_another_dataset_is_deleted_in_its_old_set(context):
    publish_records(context, works(1))
    withdraw(context, DATASET)
    publish_records(context, works(1), "museum/prints")
    assert Harvester(context.home, "museum:paintings").changes() == {"museum/1": "deleted"}


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["x"], 2, "conditions or by a query"),
        (["open", "--tier", "C"], 1, "built in"),
        (["x", "--tier", "D"], 2, "not a metadata tier"),
        (["x", "--query", "ASK {}"], 1, "must select"),
    ],
)
def test_unsound_sets_are_refused(cli, arguments, code, message):
    assert message in cli("set", "define", *arguments, expect=code).err
