import re
import socket
import subprocess
import time

import pytest

from lodgw.errors import ForbiddenError, InputError, UsageError
from tests.support import needs
from tests.support.loopback import loopback
from tests.support.sources import read


@pytest.fixture(scope="module")
def ztest(tmp_path_factory):
    """yaz's test server, which by Z39.50 finds as many records as the number that is searched for."""
    port, folder = needs.free_port(), tmp_path_factory.mktemp("yaz")
    command = [needs.program("yaz-ztest"), "-T", "-l", folder / "log", f"tcp:127.0.0.1:{port}"]
    with subprocess.Popen(command, cwd=folder) as server:
        for _ in range(200):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.02)
        server.address, server.log = f"127.0.0.1:{port}", folder / "log"
        yield server
        server.terminate()


def test_both_protocols_bring_the_same_records_in_chunks(ztest):
    z3950 = read(f"z3950://{ztest.address}/Default", query="@attr 1=4 17", chunk_size=7)
    sru = read(f"sru+http://{ztest.address}/Default", query="17", chunk_size=7)
    assert (len(z3950.items), z3950.log.losses, sru.log.losses) == (17, 0, 0)
    assert z3950.items[0].label == "How to program a computer"
    assert [item.label for item in z3950.items] == [item.label for item in sru.items[:17]]
    assert z3950.ids == sru.ids[:17]
    chunks = re.findall(r" (\d+\+\d+) ", ztest.log.read_text())
    assert "1+7 8+7 15+3 1+7 8+7" in " ".join(chunks)


def test_the_server_understands_the_query_as_it_was_written(ztest):
    query = '@and @attr 1=4 "modern art" @or @attr 1=1003 read @attr 1=title 3'
    read(f"z3950://{ztest.address}/Default", query=query)
    assert query in ztest.log.read_text()


def test_xml_by_z3950_and_sru_2(ztest):
    assert len(read(f"z3950://{ztest.address}", query="3", record_format="marcxml").items) == 3
    assert read(f"sru+http://{ztest.address}/Default?version=2.0&query=17").ids[0] == "11224466"


@pytest.mark.parametrize("scheme", ["z3950", "sru+http"])
def test_refusals_say_why(ztest, scheme):
    with pytest.raises(InputError, match="no records for this query"):
        read(f"z3950://{ztest.address}/Default", query="0")
    with pytest.raises(InputError, match=r"(?i)database|404"):
        read(f"{scheme}://{ztest.address}/Unknown", query="3")
    with pytest.raises(UsageError, match="--query"):
        read(f"{scheme}://{ztest.address}/Default")


@pytest.mark.parametrize("query", ["@and one", "@attr 4 word", "@prox a b", '"a" b'])
def test_a_malformed_query(ztest, query):
    with pytest.raises(UsageError, match="PQF"):
        read(f"z3950://{ztest.address}/Default", query=query)


def test_web_users_reach_named_catalogues_only(ztest):
    url = f"z3950://ada:secret@{ztest.address}/Default"
    settings = {"LODGW_SOURCES_CATALOGUES": f"library={url}"}
    assert len(read("catalogue:library", query="2", local=False, settings=settings).items) == 2
    with pytest.raises(ForbiddenError, match="library"):
        read(url, query="2", local=False, settings=settings)


def sru_page(hits, records):
    listed = "".join(f"<record><recordData>{each}</recordData></record>" for each in records)
    return (
        '<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/">'
        f"<numberOfRecords>{hits}</numberOfRecords><records>{listed}</records></searchRetrieveResponse>"
    ).encode()


def test_a_server_with_limits_of_its_own():
    def two_at_once_and_five_in_all(request):
        start = int(request.arguments["startRecord"])
        books = [f'<book xmlns=""><id>{number}</id></book>' for number in range(start, min(start + 2, 6))]
        return sru_page(
            9, ["<diagnostic><message>Gone</message></diagnostic>" if "3" in b else b for b in books]
        )

    with loopback(two_at_once_and_five_in_all) as server:
        found = read(f"sru+{server.url}", query="any")
    assert found.ids == ["1", "2", "4", "5"]
    assert "Record 3 did not come: Gone" in found.said("refused-record")
    assert "5 of 9" in found.said("short-result")


def test_a_server_that_ignores_the_start_is_not_followed_for_ever():
    with loopback(lambda _: sru_page(10**9, ["&lt;book&gt;&lt;id&gt;1&lt;/id&gt;&lt;/book&gt;"])) as server:
        found = read(f"sru+{server.url}", query="any")
    assert (found.ids, found.log.losses) == (["1"], 1)
