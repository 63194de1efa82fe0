import re
import sys
from pathlib import Path

import pytest

from lodgw.sources import registry
from tests.support.importing import DATASET, labels, save

MANUAL = Path(__file__).parents[2] / "docs" / "importing.md"


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The manual's example, as a package on the path."""
    (example,) = re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.DOTALL)
    save(tmp_path / "site/lodgw_cards.py", example)
    save(tmp_path / "site/cards-1.dist-info/METADATA", "Name: cards\nVersion: 1\n")
    save(
        tmp_path / "site/cards-1.dist-info/entry_points.txt",
        "[lodgw.readers]\ncards = lodgw_cards:CardReader\n",
    )
    monkeypatch.syspath_prepend(tmp_path / "site")
    registry._targets.cache_clear()
    yield
    registry._targets.cache_clear()
    sys.modules.pop("lodgw_cards", None)


def test_a_package_adds_a_format_through_its_entry_point(installed, cli, context, tmp_path):
    report = cli("import", DATASET, save(tmp_path / "a.cards", "1: Vase\nsmudged\n2: Bowl\n"), "--json").json
    assert labels(context) == [("1", "Vase"), ("2", "Bowl")]
    assert (report["complete"], report["log"][0]["line"]) == (False, 2)
