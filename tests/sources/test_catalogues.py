import itertools
import re
import socket
import subprocess
import threading
from contextlib import contextmanager, suppress

import pytest

from lodgw.errors import ForbiddenError, InputError, UsageError
from tests.support import needs
from tests.support.loopback import Answer, loopback
from tests.support.sources import read
from tests.support.waiting import until


@pytest.fixture(scope="module")
def ztest(tmp_path_factory):
    """yaz's test server, which by Z39.50 finds as many records as the number that is searched for."""
    port, folder = needs.free_port(), tmp_path_factory.mktemp("yaz")
    command = [needs.program("yaz-ztest"), "-T", "-l", folder / "log", f"tcp:127.0.0.1:{port}"]
    with subprocess.Popen(command, cwd=folder) as server:
        until(lambda: needs.listens(port))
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


@contextmanager
def relay(ztest, meddle):
    """Before the server, passing on one message at a time. `meddle` takes the number of a request and its
    bytes, and gives the bytes to send instead, or None to hang up."""
    host, port = ztest.address.split(":")
    sessions, numbers = [], itertools.count(1)

    def serve():
        with suppress(OSError):
            while True:
                with listener.accept()[0] as client, socket.create_connection((host, int(port))) as server:
                    sessions.append(server)
                    while (asked := client.recv(1 << 16)) and (asked := meddle(next(numbers), asked)):
                        server.sendall(asked)
                        client.sendall(server.recv(1 << 20))

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=serve, daemon=True).start()
        yield f"z3950://127.0.0.1:{listener.getsockname()[1]}/Default", sessions
        listener.shutdown(socket.SHUT_RDWR)


@pytest.mark.parametrize(
    "mishap",
    [lambda asked: None, lambda asked: asked.replace(b"default", b"expired")],
    ids=["hangs up", "forgets the result"],
)
def test_z3950_searches_again_and_goes_on_where_it_was(ztest, mishap):
    whole = read(f"z3950://{ztest.address}/Default", query="9")
    with relay(ztest, lambda number, asked: mishap(asked) if number == 4 else asked) as (url, sessions):
        found = read(url, query="9", chunk_size=3)
    assert (found.ids, found.log.losses, len(sessions)) == (whole.ids, 0, 2)


def test_a_result_that_changed_while_the_line_was_down_is_incomplete(ztest):
    def meddle(number, asked):
        return None if number == 4 else asked[:-1] + b"8" if number == 6 else asked

    with relay(ztest, meddle) as (url, _):
        assert "from 9 to 8" in read(url, query="9", chunk_size=3).said("changed-result")


def test_a_server_that_stays_away_fails_the_import(ztest):
    with (
        relay(ztest, lambda number, asked: asked if number < 4 else None) as (url, sessions),
        pytest.raises(InputError, match=r"connection to .* failed"),
    ):
        read(url, query="9", chunk_size=3)
    assert len(sessions) == 3


def sru_refusal(code, root="searchRetrieveResponse"):
    said = f"<diagnostic><uri>info:srw/diagnostic/1/{code}</uri><message>No {code}</message></diagnostic>"
    inner = said if root == "diagnostics" else f"<diagnostics>{said}</diagnostics>"
    return f'<{root} xmlns="http://www.loc.gov/zing/srw/">{inner}</{root}>'.encode()


def books(request, hits):
    start, count = int(request.arguments["startRecord"]), int(request.arguments["maximumRecords"])
    numbers = range(start, min(start + count, hits + 1))
    return numbers, sru_page(hits, [f'<book xmlns=""><id>{number}</id></book>' for number in numbers])


@pytest.mark.parametrize(
    ("spoken", "refusal", "asked"),
    [
        ("1.1", sru_refusal(5), "1.2 1.1 1.1"),
        ("1.1", sru_refusal(5, "explainResponse"), "1.2 1.1 1.1"),
        ("1.1", Answer(sru_refusal(5, "diagnostics"), status=400), "1.2 1.1 1.1"),
        ("2.0", sru_refusal(5), "1.2 1.1 2.0 2.0"),
    ],
    ids=["usual", "explained", "bare, with status 400", "newer"],
)
def test_sru_finds_the_version_that_the_server_speaks(spoken, refusal, asked):
    def answer(request):
        assert ("operation" in request.arguments) == (request.arguments["version"] != "2.0")
        return books(request, 3)[1] if request.arguments["version"] == spoken else refusal

    with loopback(answer) as server:
        assert read(f"sru+{server.url}", query="any", chunk_size=2).ids == ["1", "2", "3"]
        assert " ".join(each.arguments["version"] for each in server.requests) == asked
        with pytest.raises(InputError, match="No 5"):
            read(f"sru+{server.url}?version=1.2", query="any")


def test_a_real_server_gives_the_same_in_sru_1_1(ztest):
    url = f"sru+http://{ztest.address}/Default?query=17"
    assert read(f"{url}&version=1.1").ids == read(url).ids


def test_a_wrong_query_is_sent_once():
    with loopback(lambda _: sru_refusal(10)) as server, pytest.raises(InputError, match="No 10"):
        read(f"sru+{server.url}", query="(")
    assert len(server.requests) == 1


def test_a_record_that_fails_its_whole_chunk_costs_no_other():
    def answer(request):
        numbers, page = books(request, 30)
        return sru_refusal(63) if 3 in numbers or len(numbers) > 8 else page

    with loopback(answer) as server:
        found = read(f"sru+{server.url}", query="any", chunk_size=16)
    assert found.ids == [str(number) for number in range(1, 31) if number != 3]
    assert (found.log.losses, "Record 3 did not come" in found.said("refused-record")) == (1, True)
    assert len(server.requests) < 20


def test_a_server_that_refuses_all_after_some_is_given_up():
    def answer(request):
        numbers, page = books(request, 10**6)
        return sru_refusal(61) if numbers[-1] > 4 else page

    with loopback(answer) as server:
        found = read(f"sru+{server.url}", query="any", chunk_size=4)
    assert "Only 4 of 1,000,000" in found.said("short-result")
