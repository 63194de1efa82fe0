"""OAI-PMH and SPARQL beside their baselines, all on one granian process and one keep-alive connection.

    python -m benchmarks.serving [SOURCE]      publish an export, by default Nationalmuseum's, and serve it
    python -m benchmarks.serving --home HOME   serve what a home already holds

The contestants take turns. Short requests count by their median. A page of a list is long enough to be
interrupted by other work on the machine, so each counts by its fastest round, on both sides.
"""

import argparse
import copy
import re
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

import oai_repo
from flask import Flask, Response, request
from lxml import etree
from pyoxigraph import QueryResultsFormat

from benchmarks.measuring import line, lodgw, reference_data, target
from lodgw.actions.context import Context
from lodgw.actions.public import repository
from lodgw.catalog.public.repository import Selection
from lodgw.home import Home
from lodgw.namespaces import DC, EDM
from lodgw.packing import unpack
from lodgw.server.app import create_app
from lodgw.server.oai.writing import datestamp
from lodgw.server.running import granian_server
from lodgw.settings.server import Oai, Server

QUERY = f"SELECT ?work ?title {{ ?work a <{EDM}ProvidedCHO> ; <{DC}title> ?title }} LIMIT 10"
_EXPORT = "lido/nationalmuseum-sweden/valid_items_transform_1677.tgz"
_RECORD_REQUESTS = 3000
_PAGE_ROUNDS = 5
_QUERIES = 300


class InMemory(oai_repo.DataInterface):  # type: ignore[misc]
    """The same records for `oai-repo`, already parsed."""

    def __init__(self, home: Home) -> None:
        self.limit = home.settings[Oai].page_size
        context = Context(home)
        entries = repository.list_entries(context, Selection("edm"), 0, 10**9, with_documents=True).entries
        self.records = {
            f"oai:lodgw:{entry.organisation}/{entry.slug}": (entry, etree.fromstring(unpack(entry.packed)))
            for entry in entries
            if entry.packed
        }
        self.identifiers = list(self.records)
        edm = repository.find_metadata_format(context, "edm")
        assert edm
        self.formats = [oai_repo.MetadataFormat("edm", edm.schema, edm.namespace)]
        self.identify = oai_repo.Identify(
            "baseline", "http://127.0.0.1/", ["a@example.org"], datestamp(0), "no", "YYYY-MM-DDThh:mm:ssZ"
        )

    def get_identify(self) -> Any:
        return self.identify

    def is_valid_identifier(self, identifier: str) -> bool:
        return identifier in self.records

    def get_metadata_formats(self, identifier: str | None = None) -> Any:
        return self.formats

    def get_record_header(self, identifier: str) -> Any:
        entry = self.records[identifier][0]
        sets = [entry.organisation, f"{entry.organisation}:{entry.dataset}"]
        return oai_repo.RecordHeader(identifier, datestamp(entry.datestamp), sets)

    def get_record_metadata(self, identifier: str, metadataprefix: str) -> Any:
        # The package moves the element into its response, so each response needs its own.
        return copy.deepcopy(self.records[identifier][1])

    def get_record_abouts(self, identifier: str) -> list[Any]:
        return []

    def list_identifiers(self, _prefix: str, _from: Any, _until: Any, _set: Any, cursor: int = 0) -> Any:
        return self.identifiers[cursor : cursor + self.limit], len(self.identifiers), None


def _with_baselines(path: Path) -> Flask:
    home = Home(path)
    app = create_app(home)
    data = InMemory(home)
    baseline = oai_repo.OAIRepository(data)
    sizes = [len(unpack(entry.packed)) for entry, _ in data.records.values() if entry.packed]
    constant = b"x" * int(statistics.median(sizes))
    app.add_url_rule("/constant", "constant", lambda: Response(constant, mimetype="text/xml"))
    app.add_url_rule("/oai-repo", "oai_repo", lambda: bytes(baseline.process(request.args.to_dict())))
    return app


class Client:
    """As little work as a client can do, so that the times are the server's."""

    def __init__(self, port: int) -> None:
        self._socket = socket.create_connection(("127.0.0.1", port))
        self._reader = self._socket.makefile("rb")

    def get(self, path: str, headers: str = "") -> bytes:
        self._socket.sendall(f"GET {path} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n".encode())
        status, length = self._reader.readline(), 0
        while (header := self._reader.readline()) != b"\r\n":
            if header.lower().startswith(b"content-length:"):
                length = int(header[15:])
        body = self._reader.read(length)
        assert b" 200 " in status and b"<error" not in body[:800], body
        return body

    def pages(self, base: str, verb: str) -> Iterator[tuple[str, bytes]]:
        path = f"{base}?verb={verb}&metadataPrefix=edm"
        while True:
            body = self.get(path)
            yield path, body
            token = re.search(rb"<resumptionToken[^>]*>([^<\s]+)<", body[-1000:])
            if not token:
                return
            path = f"{base}?verb={verb}&resumptionToken={quote(token[1])}"


@contextmanager
def _serving(home: Path) -> Iterator[Client]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "benchmarks.serving", "--home", str(home), "--serve", str(port)]
    with subprocess.Popen(command) as process:
        try:
            while process.poll() is None:
                try:
                    client = Client(port)
                except ConnectionRefusedError:
                    time.sleep(0.2)
                else:
                    yield client
                    return
            raise RuntimeError("The server did not start.")
        finally:
            process.terminate()


def _times(rounds: int, *contestants: Callable[[int], object]) -> list[list[float]]:
    times: list[list[float]] = [[] for _ in contestants]
    for number in range(rounds):
        for contestant, seconds in zip(contestants, times, strict=True):
            started = time.perf_counter()
            contestant(number)
            seconds.append(time.perf_counter() - started)
    return times


def _medians(rounds: int, *contestants: Callable[[int], object]) -> list[float]:
    return [statistics.median(seconds) for seconds in _times(rounds, *contestants)]


def _fastest(client: Client, rounds: int, *paths: str) -> list[float]:
    times = _times(rounds, *(partial(lambda path, _: client.get(path), path) for path in paths))
    return [min(seconds) for seconds in times]


def measure(path: Path) -> None:
    with _serving(path) as client, Home(path).read_graph() as reading:
        listed = b"".join(body for _, body in client.pages("/oai", "ListIdentifiers"))
        identifiers = re.findall(rb"<header><identifier>([^<]+)", listed)
        urls = [
            f"/oai?verb=GetRecord&metadataPrefix=edm&identifier={quote(each, '')}" for each in identifiers
        ]
        constant, plain, zipped = _medians(
            _RECORD_REQUESTS,
            lambda _: client.get("/constant"),
            lambda number: client.get(urls[number % len(urls)]),
            lambda number: client.get(urls[-1 - number % len(urls)], "Accept-Encoding: gzip\r\n"),
        )
        print(f"Serving {len(identifiers):,} records")
        line("A constant Flask route", f"{1 / constant:7,.0f} requests/s")
        line("GetRecord", f"{1 / plain:7,.0f} requests/s")
        line("GetRecord with gzip", f"{1 / zipped:7,.0f} requests/s")
        target("GetRecord, as a share of the constant route", constant / plain, at_least=0.5)

        baseline, pages = (
            [path for path, _ in client.pages(base, "ListRecords")] for base in ("/oai-repo", "/oai")
        )
        fastest = [_fastest(client, _PAGE_ROUNDS, *pair) for pair in zip(baseline, pages, strict=True)]
        theirs, ours = map(sum, zip(*fastest, strict=True))
        line("ListRecords by oai-repo, from memory", f"{len(identifiers) / theirs:7,.0f} records/s")
        line("ListRecords", f"{len(identifiers) / ours:7,.0f} records/s")
        target("ListRecords, times as fast", theirs / ours, at_least=3)
        first, last = _fastest(client, 30, pages[0], pages[-2:][0])
        line("The first page", f"{first * 1000:7.2f} ms")
        line("The last full page", f"{last * 1000:7.2f} ms")

        inside, served = _medians(
            _QUERIES,
            lambda _: reading.store.query(QUERY).serialize(format=QueryResultsFormat.JSON),  # type: ignore[arg-type]
            lambda _: client.get(f"/sparql?{urlencode({'query': QUERY})}"),
        )
        line("A simple query in process", f"{inside * 1000:7.2f} ms")
        target("Milliseconds more through /sparql", (served - inside) * 1000, at_most=5)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    data = parser.add_mutually_exclusive_group()
    data.add_argument("source", nargs="?")
    data.add_argument("--home", type=Path)
    parser.add_argument("--serve", type=int, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.serve:
        server = granian_server(Server(processes=1), "127.0.0.1", arguments.serve)
        server.serve(target_loader=partial(_with_baselines, arguments.home), wrap_loader=False)
    elif arguments.home:
        measure(arguments.home)
    else:
        with tempfile.TemporaryDirectory() as scratch:
            lodgw(Path(scratch), "publish", "nm/paintings", arguments.source or reference_data() / _EXPORT)
            measure(Path(scratch))


if __name__ == "__main__":
    main()
