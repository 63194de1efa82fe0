"""After `kill -9` the data is wholly old or wholly new, and the next run leaves no trace of it."""

import random
import shutil
import signal
from contextlib import closing, contextmanager
from functools import partial

import pytest
from sqlalchemy import select, text

from lodgw.actions.upkeep.leftovers import clear_leftovers
from lodgw.actions.upkeep.restore import restore
from lodgw.catalog.engine import schema
from lodgw.home import Home
from tests.support.catalogs import empty_catalog, name_catalog
from tests.support.forking import EFFORT
from tests.support.installations import all_rows, assert_sound
from tests.support.lido import write_lido
from tests.support.next_format import become_next_version, write_next_format
from tests.support.publishing import works
from tests.support.trials import Trial, holdings


def kill_points(steps, count):
    """Those around the last commits, where most is at stake, and others spread over the run."""
    if count >= len(steps):
        return range(len(steps))
    marks = [n for n, step in enumerate(steps) if step in ("INSERT INTO commits", "UPDATE datasets SET")]
    decisive = steps.index("COMMIT", marks[-1] if marks else 0)
    spread = (len(steps) * (2 * n + 1) // (2 * count) for n in range(count))
    return sorted({decisive, min(decisive + 1, len(steps) - 1), *spread})


@pytest.mark.parametrize(
    ("work", "kind", "points"),
    [
        ("import", "sqlite", 3),
        ("publish", "sqlite", 4),
        ("vocabulary", "sqlite", 2),
        ("withdraw", "sqlite", 1),
        ("publish", "postgresql", 1),
    ],
)
def test_a_kill_at_any_step(forker, filled, tmp_path, commands, work, kind, points):
    trial = Trial(forker, filled, tmp_path, kind, commands[work])
    done = set()
    for step in kill_points(trial.steps, points * EFFORT):
        print("Killing before step", step, trial.steps[step])
        with trial.fresh():
            ran = trial.run(kill_at_step=step)
            # A commit that falls on the turn of a second is dated twice, so the steps may be fewer.
            assert ran.code == -signal.SIGKILL or step >= len(ran.steps), ran.output
            done.add(trial.judge(ran))
    assert done == {False, True}


def test_a_kill_inside_the_store_or_the_database(forker, filled, tmp_path, commands):
    trial, chance = Trial(forker, filled, tmp_path, "sqlite", commands["publish"]), random.Random(1)
    commit = trial.steps.index("INSERT INTO commits")
    cloning = max(n for n, step in enumerate(trial.steps[:commit]) if step == "os.mkdir")
    codes = set()
    for _ in range(2 * EFFORT):
        with trial.fresh():
            ran = trial.run(kill_at_step=cloning, delay=chance.uniform(0.001, 0.05))
            trial.judge(ran)
            codes.add(ran.code)
    assert -signal.SIGKILL in codes


def test_workers_end_with_a_killed_publication_and_a_server_clears_up(forker, filled, tmp_path):
    path = shutil.copytree(filled, tmp_path / "home")
    export = write_lido(tmp_path / "export.xml", works(*range(100, 110)))
    command = ["publish", "museum/prints", export, "--workers", "2"]
    steps = forker.run(shutil.copytree(filled, tmp_path / "whole"), *command).steps
    ran = forker.run(path, *command, kill_at_step=steps.index("INSERT INTO entries") + 2)
    assert (ran.code, ran.orphans) == (-signal.SIGKILL, [])
    with closing(Home(path)) as home:
        assert holdings(home)["running"] == 1
        clear_leftovers(home)
        with closing(Home(shutil.copytree(filled, tmp_path / "before"))) as before:
            assert (holdings(home)["running"], holdings(home)["outputs"]) == (0, holdings(before)["outputs"])


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_a_kill_during_a_migration(forker, filled, tmp_path, kind):
    upgrading = partial(become_next_version, write_next_format(tmp_path / "next"))
    path = tmp_path / "home"
    with empty_catalog(tmp_path, kind) as url:
        name_catalog(path, url)
        restore(filled.with_name("backup.zip"), path)
        with closing(Home(path)) as home:
            before, step, kills = all_rows(home), 0, 0
            while (ran := forker.run(path, "check", prepare=upgrading, kill_at_step=step)).code:
                assert ran.code == -signal.SIGKILL, ran.output
                assert all_rows(home) == before
                with home.catalog.read() as connection:
                    if connection.scalar(select(schema.home_format)) == str(schema.FORMAT):
                        assert "motto" not in connection.execute(text("SELECT * FROM datasets"))
                        assert_sound(home)
                        kills += 1
                step += 1 if EFFORT > 1 else 2
            assert kills >= 3 and "all is well" in ran.output
            assert all_rows(home) == before


def test_a_kill_while_a_home_is_made(forker, tmp_path):
    steps = forker.run(tmp_path / "whole", "check").steps
    for step in kill_points(steps, 2 * EFFORT):
        assert forker.run(tmp_path / str(step), "check", kill_at_step=step).code == -signal.SIGKILL
        with closing(Home(tmp_path / str(step))) as home:
            assert_sound(home)


def test_a_killed_backup_spares_the_last_one(forker, filled, tmp_path):
    source, file = shutil.copytree(filled, tmp_path / "source"), tmp_path / "out" / "backup.zip"
    file.parent.mkdir()
    command = ["backup", file, "--overwrite"]
    steps, good = forker.run(source, *command).steps, file.read_bytes()
    assert forker.run(source, *command, kill_at_step=steps.index("os.link") + 1).code == -signal.SIGKILL
    assert file.read_bytes() == good
    assert forker.run(source, *command).code == 0
    assert [*file.parent.iterdir(), *(source / "scratch").iterdir()] == [file]


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"] if EFFORT > 1 else ["sqlite"])
def test_a_killed_restore_can_be_repeated(forker, filled, tmp_path, cli, kind):
    file, path = filled.with_name("backup.zip"), tmp_path / "home"

    @contextmanager
    def empty_home():
        with empty_catalog(tmp_path, kind) as url:
            if kind == "postgresql":
                name_catalog(path, url)
            yield
            shutil.rmtree(path)

    with empty_home():
        steps = forker.run(path, "restore", file).steps
    commit = steps.index("COMMIT")
    moves = [number for number, step in enumerate(steps[: commit + 12]) if step == "os.rename"]
    # The last move is that of an SQLite catalog. Before it, or before the commit, all else is in place.
    last = moves[-1] if kind == "sqlite" else commit
    for step in range(last, 0, -len(steps) // (2 * EFFORT)):
        with empty_home():
            assert forker.run(path, "restore", file, kill_at_step=step).code == -signal.SIGKILL
            assert step < last or (path / "originals").exists()
            assert cli("restore", file, "--json").json["records"] == 4
            cli("check")
            assert not (path / "restoring").exists()
