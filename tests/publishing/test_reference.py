"""The main job on real exports, from the command line to a harvester and a SPARQL client."""

import tarfile
from collections import Counter

import pytest
from lxml import etree
from sickle import Sickle
from sickle.models import Record
from SPARQLWrapper import JSON, SPARQLWrapper

from tests.support import official
from tests.support.publishing import public_state
from tests.support.serving import serving

DEFAULTS = ("--rights", "http://rightsstatements.org/vocab/InC/1.0/", "--type", "IMAGE")
PAINTINGS = "http://vocab.getty.edu/aat/300033618"


class UnreadRecord(Record):
    """Sickle would turn every record into a dictionary, which takes longer than serving it."""

    def get_metadata(self):
        return {}


def work_types(export):
    """Counted in the export itself, by none of our code."""
    found = Counter()
    with tarfile.open(export) as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            ids = etree.parse(archive.extractfile(member)).iterfind(".//{*}objectWorkType/{*}conceptID")
            found.update({each.text for each in ids})
    return found


def test_the_nationalmuseum_exports(cli, home, reference):
    folder = reference / "data/lido/nationalmuseum-sweden"
    first, second = (folder / f"valid_items_transform_{number}.tgz" for number in (1677, 1821))
    report = cli("publish", "nm/paintings", first, "--json").json
    assert (report["total"], report["added"]) == (5309, 5309)
    assert report["tiers"]["B"] + report["tiers"]["C"] >= 2100

    before = public_state(home)
    assert cli("publish", "nm/paintings", first, "--json").json["unchanged"] == 5309
    assert public_state(home) == before

    with serving(home.path) as server:
        harvester = Sickle(f"{server.url}/oai")
        harvester.class_mapping = {**harvester.class_mapping, "ListRecords": UnreadRecord}
        harvested = set()
        for record in harvester.ListRecords(metadataPrefix="edm"):
            harvested.add(record.header.identifier)
            if len(harvested) % 5 == 0:
                official.assert_valid("edm", record.xml.find("{*}metadata")[0])
        assert len(harvested) == 5309
        client = SPARQLWrapper(f"{server.url}/sparql", returnFormat=JSON)
        client.setQuery(f"SELECT (COUNT(*) AS ?n) {{ ?w dc:type ?t . ?t a ?c FILTER(?t = <{PAINTINGS}>) }}")
        [counted] = client.queryAndConvert()["results"]["bindings"]
        assert int(counted["n"]["value"]) == work_types(first)[PAINTINGS]

        report = cli("publish", "nm/paintings", second, "--json").json
        assert (report["total"], report["added"], report["deleted"]) == (3247, 25, 2087)
        headers = harvester.ListIdentifiers(metadataPrefix="edm")
        assert Counter(header.deleted for header in headers) == {False: 3247, True: 2087}


@pytest.mark.parametrize(
    ("producer", "flags", "count"), [("inp-romania", (), 487), ("foto-marburg", DEFAULTS, 323)]
)
def test_whole_producers_publish(cli, reference, producer, flags, count):
    report = cli("publish", "museum/all", reference / "data/lido" / producer, *flags, "--json").json
    assert (report["total"], report["added"]) == (count, count)
    cli("check")
