"""An index is a cache of the statements in the catalog, so no release needs another's."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lodgw.actions.context import Context
from lodgw.actions.upkeep.backup import back_up
from lodgw.actions.upkeep.restore import restore
from lodgw.actions.vocabularies.loading import sweep_vocabularies
from lodgw.actions.vocabularies.terms import search_terms
from lodgw.actions.vocabularies.vocabularies import open_vocabulary
from lodgw.home import Home
from lodgw.progress import Progress
from lodgw.skos import index
from lodgw.skos.statements import Statement, link, statements_in
from tests.support.vocabularies import EX, MATERIALS, OWN, load

AWKWARD = r"""
<minted> a skos:Concept ; skos:prefLabel "a \"b\" \\n c"@en-GB ; skos:note "one\ntwo\u2028three", "", 1.50 ;
    xl:altLabel [ xl:literalForm "blank"@de ] .
"""
KILLED = """
import os, signal, sys
from lodgw.actions.vocabularies import indexes
from lodgw.vocabulary import open_provider
indexes.move_into_place = lambda *_: os.kill(os.getpid(), signal.SIGKILL)
open_provider("own", sys.argv[1])
"""


def contents(home):
    opened = open_vocabulary(home, "own")
    return opened.facts, list(opened.of_kind("place")), b"".join(opened.ntriples())


def files(home):
    return list((home.path / "vocabularies").iterdir())


@pytest.mark.parametrize("step", [1, -1])
def test_a_release_with_another_index_format_builds_its_own_once(context, home, monkeypatch, step):
    load(context, MATERIALS + AWKWARD, "own", kind="places")
    before, (old,) = contents(home), files(home)
    assert f"{OWN}/minted" in [each.uri for each in before[1]]
    old.write_bytes(b"tables that this release cannot read")
    monkeypatch.setattr(index, "FORMAT", index.FORMAT + step)
    stages = []
    monkeypatch.setattr(Progress, "stage", lambda _self, name, *_: stages.append(name))
    with ThreadPoolExecutor(4) as readers:
        assert list(readers.map(contents, [home] * 4)) == [before] * 4
    assert stages.count("Indexing terms") == 1
    assert load(context, MATERIALS + AWKWARD, "own").status == "unchanged"
    assert files(home) == [open_vocabulary(home, "own").path] != [old]


def test_a_backup_is_restored_by_a_release_with_another_index_format(context, home, tmp_path, monkeypatch):
    load(context, MATERIALS + AWKWARD, "own", kind="places")
    before = contents(home)
    back_up(context, tmp_path / "backup.zip")
    monkeypatch.setattr(index, "FORMAT", index.FORMAT + 1)
    restore(tmp_path / "backup.zip", tmp_path / "restored", environment={})
    with closing(Home(tmp_path / "restored", {})) as restored:
        assert len(files(restored)) == 1
        assert contents(restored) == before


def test_a_rebuild_that_is_killed_leaves_nothing_in_the_way(context, home):
    load(context, vocabulary_id="own")
    files(home)[0].unlink()
    assert (
        subprocess.run([sys.executable, "-c", KILLED, home.path], check=False).returncode == -signal.SIGKILL
    )
    assert search_terms(Context(home), "own", "Eiche")[0].uri == EX + "oak"
    sweep_vocabularies(home)
    assert files(home) == [open_vocabulary(home, "own").path]


@given(st.text(st.sampled_from('a \\"nr\n\r\u2028.<>@^')), st.sampled_from([("", ""), ("de", ""), ("", EX)]))
def test_statements_are_read_back_as_they_were_written(text, tail):
    statements = [Statement(EX + "a", EX + "b", text, *tail), link(EX + "a", EX + "b", EX + "c")]
    assert list(statements_in("".join(each.ntriple() for each in statements))) == statements
