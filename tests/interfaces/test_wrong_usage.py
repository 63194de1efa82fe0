"""Slips at the command line get words and the right exit code."""

import os
import threading

import pytest

from lodgw.cli.files import save_csv
from lodgw.errors import InputError


@pytest.mark.parametrize(
    ("arguments", "code", "said"),
    [
        (["pubish"], 2, "Did you mean 'publish'?"),
        (["publish"], 2, "Missing argument 'DATASET'"),
        (["report", "a/b", "9" * 30], 2, "whole number from 1 to"),
        (["audit", "--offset", "-1"], 2, "whole number from 0 to"),
        (["jobs", "list", "--state", "asleep"], 2, "'queued'"),
        (["org", "add", "a", "--name", "Mus\udce9e"], 2, "not in UTF-8"),
        (["stats", "a/b"], 1, "no dataset a/b"),
    ],
)
def test_a_failure_is_told_to_people_and_to_programs(cli, arguments, code, said):
    failed = cli(*arguments, "--json", expect=code)
    assert said in failed.err and said in failed.json["error"] and failed.json["remedy"]


def test_a_failure_leaves_the_file_that_was_there(tmp_path):
    def chunks():
        yield b"half"
        raise InputError("It broke off.")

    (file := tmp_path / "list.csv").write_text("whole")
    with pytest.raises(InputError):
        save_csv(chunks(), file, as_json=False)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["whole"]


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=save_csv, args=([b"a,b"], pipe, False), daemon=True).start()
    assert pipe.read_bytes() == b"a,b" and pipe.is_fifo()
