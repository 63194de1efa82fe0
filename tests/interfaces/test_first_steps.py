"""What a new user is told where a command would otherwise mislead or do harm."""

import os
import time

import pytest

from lodgw.actions.datasets.datasets import ensure_dataset, visible_datasets
from lodgw.actions.upkeep.demo import DATASET, publish_sample
from lodgw.errors import ConflictError
from tests.support.accounts import make_user
from tests.support.api import RIGHTS, TABLE

MAPPING = (
    "fields: {id: number, title: title, work_type: {value: coin}, type: {value: IMAGE}, record_link: link}"
)


@pytest.mark.parametrize("fill", [lambda c: ensure_dataset(c, "a/b"), lambda c: make_user(c.home, "ada")])
def test_the_demo_stays_out_of_a_real_installation(context, fill):
    fill(context)
    with pytest.raises(ConflictError, match="--home"):
        publish_sample(context)
    assert DATASET not in [str(each.name) for each in visible_datasets(context)]


def test_a_mistyped_home_is_said_to_be_new(cli):
    assert "new, empty installation" in cli("check").err
    assert not cli("check").err


def test_from_a_table_to_an_export(cli, context, tmp_path):
    ensure_dataset(context, DATASET)
    (table := tmp_path / "coins.csv").write_text(TABLE)
    (mapping := tmp_path / "coins.yaml").write_text(MAPPING)
    unmapped = cli("publish", "a/b", table, "--id-path", "number", expect=1)
    assert "Imported 5 items" in unmapped.out and "needs a mapping" in unmapped.err
    assert not cli("publish", "a/b", expect=1).out

    first = cli("publish", "a/b", "--mapping", mapping, "--rights", RIGHTS)
    assert "3 at tier 0" in first.out and "'lodgw fixes a/b'" in first.out
    assert "began as a demo" in first.err and "--refresh" not in first.err
    os.utime(table, (time.time() + 60,) * 2)
    assert "coins.csv has changed" in cli("publish", "a/b", "--dry-run").err

    assert cli("items", "a/b", "--status", "refused", "--json").json["total"] == 1
    assert "no run 9" in cli("rollback", "a/b", 9, expect=1).err
    assert "neither EDM nor LIDO" in cli("validate", mapping, expect=1).err
    assert "no .zip file" in cli("export", "a/b", "--out", mapping, expect=1).err
    assert mapping.read_text() == MAPPING
    assert "will be a .zip file" in cli("export", "a/b", "--out", tmp_path / "edm.xml").err
