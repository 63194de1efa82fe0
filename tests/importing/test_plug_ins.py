"""Plug-ins written with the documented names alone. A release must pass these as they are."""

import inspect
import re
import sys
from pathlib import Path

import pytest

from lodgw import plugins
from lodgw.actions.context import Actor, Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.importing.imports import import_sources
from lodgw.catalog.imported.imports import current_imports
from lodgw.errors import ForbiddenError
from lodgw.sources import registry
from lodgw.sources.options import ImportOptions
from tests.support.importing import DATASET, ids, labels, save
from tests.support.loopback import loopback

MANUAL = Path(__file__).parents[2] / "docs" / "importing.md"
FEED = '''
from pathlib import Path
from lxml import etree
from lodgw.plugins import Deletion, InputError, InputFile, Item, Reader, Source

class Feed(Source):
    """A growing file of changes: +name, -name, or ? for one that cannot be read."""

    def accepts(self, location, options):
        return location.startswith("feed://")

    def describe(self, location, options):
        return "the feed"

    def read(self, location, run):
        changes = Path(location.removeprefix("feed://")).read_text().split()
        run.incremental = "seen" in run.checkpoint
        for change in changes[run.checkpoint.get("seen", 0) :]:
            if change == "?":
                run.lose("unreadable", "A change cannot be read.")
            elif change[0] == "-":
                yield Deletion(change[1:])
            else:
                yield Item(etree.Element("card"), "feed", source_id=change[1:])
        run.checkpoint["seen"] = len(changes)


class Shelf(Source):
    """A server's cards, and a last one that says who asked."""

    def accepts(self, location, options):
        return location.startswith("shelf+http://")

    def describe(self, location, options):
        return f"shelf {options.extra['room']}"

    def read(self, location, run):
        yield run.download(location.removeprefix("shelf+"), headers={"Room": run.options.extra["room"]})
        (run.scratch / "last").write_text(f"TICKET\\nlocal {run.local}")
        yield InputFile("last.bin", run.scratch / "last")


class Ticket(Reader):
    def recognises(self, file, head):
        return head.startswith(b"TICKET")

    def read(self, file, run):
        with run.open_text(file) as text:
            text.readline()
            words = text.read()
        if not words:
            raise InputError(f"{file.origin} is blank.", "Write on it.")
        with file.open() as stream:
            run.note("ticket", f"{len(stream.read())} bytes.")
        run.warn("faded", "It is faded.", remedy="Copy it.", origin=file.origin, line=2)
        yield Item(etree.Element("ticket"), file.origin, line=2, id="T", label=words)
'''


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The manual's example, as a package on the path."""
    (example,) = re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.DOTALL)
    save(tmp_path / "site/lodgw_cards.py", example)
    save(tmp_path / "site/lodgw_feed.py", FEED)
    save(tmp_path / "site/cards-1.dist-info/METADATA", "Name: cards\nVersion: 1\n")
    save(
        tmp_path / "site/cards-1.dist-info/entry_points.txt",
        "[lodgw.readers]\ncards = lodgw_cards:CardReader\nticket = lodgw_feed:Ticket\n"
        "[lodgw.sources]\nfeed = lodgw_feed:Feed\nshelf = lodgw_feed:Shelf\n",
    )
    monkeypatch.syspath_prepend(tmp_path / "site")
    registry._targets.cache_clear()
    yield
    registry._targets.cache_clear()
    for name in ("lodgw_cards", "lodgw_feed"):
        sys.modules.pop(name, None)


def test_a_package_adds_a_format_through_its_entry_point(installed, cli, context, tmp_path):
    report = cli("import", DATASET, save(tmp_path / "a.cards", "1: Vase\nsmudged\n2: Bowl\n"), "--json").json
    assert labels(context) == [("1", "Vase"), ("2", "Bowl")]
    assert (report["complete"], report["log"][0]["line"]) == (False, 2)


def test_a_source_resumes_at_its_checkpoint_which_a_loss_holds_back(installed, cli, context, tmp_path):
    def refresh(changes, *source):
        save(tmp_path / "feed", changes)
        brought = cli("import", DATASET, *source, "--json").json["items"]
        dataset = get_dataset(context, DATASET)
        with context.home.catalog.read() as connection:
            is_complete = all(each.complete for each in current_imports(connection, dataset.id))
        return brought, "".join(ids(context)), is_complete

    assert refresh("+a +b", f"feed://{tmp_path}/feed") == (2, "ab", True)
    assert refresh("+a +b") == (0, "ab", True)
    assert refresh("+a +b ? +d") == (1, "abd", False)
    assert refresh("+a +b +c +d -a") == (2, "bcd", True)
    cli("delete", DATASET, "--item", "b")
    assert refresh("+a +b +c +d -a") == (3, "bcd", True)


def test_a_source_downloads_within_the_guard_and_hands_files_to_readers(installed, cli, context):
    with loopback(lambda request: f"1: Café {request.headers['Room']}\n".encode("cp1252")) as server:
        source = f"shelf+{server.url}/a.cards"
        report = cli("import", DATASET, source, "--option", "room=B", "--json").json
        remote = Context(context.home, Actor("ada", site_administrator=True))
        with pytest.raises(ForbiddenError, match="private address"):
            import_sources(remote, DATASET, [source], ImportOptions(extra={"room": "C"}))
    assert labels(context) == [("1", "Café B"), ("T", "local True")]
    assert report["source"] == "shelf B"
    assert [each["rule"] for each in report["log"]] == ["guessed-encoding", "ticket", "faded"]


def test_a_reader_that_gives_up_loses_only_its_file(installed, cli, context, tmp_path):
    save(tmp_path / "box/a.bin", "TICKET\n")
    save(tmp_path / "box/b.bin", "TICKET\nEntry")
    report = cli("import", DATASET, tmp_path / "box", "--json").json
    assert labels(context) == [("T", "Entry")]
    assert (report["complete"], report["log"][0]["message"]) == (False, "box/a.bin is blank.")


def test_the_manual_names_what_is_public_as_it_is():
    table = MANUAL.read_text().partition("## Plug-ins")[2]
    first_cells = " ".join(re.findall(r"^\| (`.*?`) \|", table, re.MULTILINE))
    documented = re.findall(r"`(\w+)(?:\.(\w+))?(\([\w, ]*\))?`", first_cells)
    assert {name for name, _, _ in documented} == set(plugins.__all__)
    for name, member, arguments in documented:
        if arguments:
            owner = getattr(plugins, name)
            taken = [
                each for each in inspect.signature(getattr(owner, member, owner)).parameters if each != "self"
            ]
            named = re.findall(r"\w+", arguments)
            assert taken[: len(named)] == named
    for protocol in (plugins.Run, plugins.Options, plugins.Text):
        members = {each for each in (*vars(protocol), *inspect.get_annotations(protocol)) if each[0] != "_"}
        assert members == {member for name, member, _ in documented if name == protocol.__name__}
