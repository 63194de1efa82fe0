import re
import sys
from pathlib import Path

import pytest

from lodgw.actions.datasets.datasets import get_dataset
from lodgw.catalog.imported.imports import current_imports
from lodgw.sources import registry
from tests.support.importing import DATASET, ids, labels, save

MANUAL = Path(__file__).parents[2] / "docs" / "importing.md"
FEED = '''
from pathlib import Path
from lxml import etree
from lodgw.sources.interface import Deletion, Item, Source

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
        "[lodgw.readers]\ncards = lodgw_cards:CardReader\n[lodgw.sources]\nfeed = lodgw_feed:Feed\n",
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
