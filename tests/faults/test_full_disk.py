"""A command that runs out of room says so, and changes nothing that is public."""

import os
import random
import shutil
import subprocess
from contextlib import closing
from functools import partial
from itertools import product

import pytest

from lodgw.home import Home
from tests.support import forking
from tests.support.forking import EFFORT
from tests.support.installations import all_rows
from tests.support.next_format import become_next_version, write_next_format
from tests.support.trials import Trial

_DISK_MEGABYTES = 16


class SmallDisk:
    """A file system in memory, in a mount namespace of its own."""

    def __init__(self, forker, folder):
        self._forker, self._inside, self._outside = forker, folder, forker.seen_from_outside(folder)

    def run(self, home, free_kilobytes, *command, **faults):
        shutil.copytree(home, self._outside / "home")
        with (self._outside / "ballast").open("wb") as ballast:
            os.posix_fallocate(
                ballast.fileno(), 0, shutil.disk_usage(self._outside).free - free_kilobytes * 1024
            )
        ran = self._forker.run(self._inside / "home", *command, **faults)
        (self._outside / "ballast").unlink()
        shutil.rmtree(home)
        shutil.copytree(self._outside / "home", home)
        shutil.rmtree(self._outside / "home")
        return ran


class SmallFiles:
    """Where mounting is not allowed, the kernel's limit on the size of a file stands in."""

    def __init__(self, forker):
        self._forker = forker

    def run(self, home, free_kilobytes, *command, **faults):
        return self._forker.run(home, *command, limits={"RLIMIT_FSIZE": free_kilobytes * 1024}, **faults)


@pytest.fixture(scope="module")
def disk(tmp_path_factory, forker, warm_up):
    folder = tmp_path_factory.mktemp("disk")
    mount = f'mount -t tmpfs -o size={_DISK_MEGABYTES}m none "$0" && exec "$@"'
    wrapper = ["unshare", "--map-root-user", "--mount", "sh", "-c", mount, str(folder)]
    if shutil.which("unshare") and not subprocess.run([*wrapper, "true"], capture_output=True).returncode:
        with forking.forker(wrapper, warm_up) as mounted:
            yield SmallDisk(mounted, folder)
    else:
        yield SmallFiles(forker)


def room(first=0):
    """Ever more kilobytes."""
    kilobytes = first
    while kilobytes < _DISK_MEGABYTES * 1024 // 2:
        yield kilobytes
        kilobytes += max(4, 4 * int((12 + kilobytes / 4) / EFFORT))
    pytest.fail("The work never had enough room.")


def assert_told_of_full_disk(ran):
    assert ran.code == 1 and "Error: The disk is full" in ran.output, ran.output
    assert "Traceback" not in ran.output


WORKS = ["import", "publish", "vocabulary"]


@pytest.mark.parametrize(
    ("work", "kind"),
    [*product(WORKS, ["sqlite"]), *product(WORKS if EFFORT > 1 else ["withdraw"], ["postgresql"])],
)
def test_a_disk_that_fills(forker, disk, filled, tmp_path, commands, work, kind):
    """This is the home folder's disk, wherever the catalog is."""
    trial = Trial(forker, filled, tmp_path, kind, commands[work])
    for kilobytes in room() if kind == "sqlite" or EFFORT > 1 else [60]:
        print("With", kilobytes, "KB free")
        with trial.fresh():
            ran = disk.run(trial.path, kilobytes, *trial.command)
            if trial.judge(ran):
                assert ran.code == 0 and kilobytes, ran.output
                break
            assert_told_of_full_disk(ran)


def test_a_disk_that_fills_during_a_migration(disk, filled, tmp_path):
    upgrading = partial(become_next_version, write_next_format(tmp_path / "next"))
    path = shutil.copytree(filled, tmp_path / "home")
    with closing(Home(path)) as home:
        before = all_rows(home)
    for kilobytes in room():
        if not (ran := disk.run(path, kilobytes, "check", prepare=upgrading)).code:
            break
        assert_told_of_full_disk(ran)
        with closing(Home(path)) as home:
            assert all_rows(home) == before
    assert kilobytes and "all is well" in ran.output


def test_a_backup_that_does_not_fit_leaves_no_file(forker, filled, tmp_path):
    path = shutil.copytree(filled, tmp_path / "home")
    (path / "jobs" / "one").mkdir(parents=True)
    (path / "jobs" / "one" / "export.zip").write_bytes(random.Random(1).randbytes(2**20))
    assert_told_of_full_disk(
        forker.run(path, "backup", tmp_path / "backup.zip", limits={"RLIMIT_FSIZE": 2**19})
    )
    assert [*tmp_path.iterdir()] == [path]


def test_a_restore_that_does_not_fit_leaves_no_folder(forker, filled, tmp_path):
    file = filled.with_name("backup.zip")
    assert_told_of_full_disk(forker.run(tmp_path / "home", "restore", file, limits={"RLIMIT_FSIZE": 2**16}))
    assert not [*tmp_path.iterdir()]
