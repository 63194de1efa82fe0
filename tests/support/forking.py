"""Running `lodgw` many times under faults, each time in a fork of one process that has imported it.

That process starts no thread and opens no graph, since neither survives a fork.
"""

import io
import os
import resource
import signal
import socket
import subprocess
import sys
import tempfile
import time
import traceback
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path

import psutil

from lodgw.cli.main import main

# TEST_EFFORT=20 tries twenty times as many points, sizes and examples.
EFFORT = int(os.environ.get("TEST_EFFORT", "1"))


def long_form(test):
    """For a test that is too dear for every run."""
    test.__test__ = EFFORT > 1
    return test


_FILE_EVENTS = {"os.mkdir", "os.remove", "os.rename", "os.rmdir", "os.link", "os.truncate", "fcntl.flock"}
_WRITING = os.O_WRONLY | os.O_RDWR
_ORPHAN_SECONDS = 60
_RAISED = 70


@dataclass
class Faults:
    # Die by SIGKILL before the step with this number: a write to the catalog, a commit, a change to a file.
    kill_at_step: int | None = None
    # Die by SIGKILL this long after that step instead, which may be inside the database or the store.
    delay: float = 0
    # By the names in `resource`. These are the kernel's limits, and workers inherit them.
    limits: dict = field(default_factory=dict)
    environment: dict = field(default_factory=dict)
    # A function to call first.
    prepare: object = None


@dataclass
class Ran:
    code: int
    output: str
    # What each step was, if the command was not killed.
    steps: list
    megabytes: float
    # Processes that outlived the command.
    orphans: list
    # What a function that was called gave.
    result: object = None


class Forker:
    def __init__(self, process, connection):
        self.process, self._connection = process, connection

    def run(self, home, *arguments, **faults):
        return self.call(main, ["--home", str(home), *map(str, arguments)], **faults)

    def call(self, function, *arguments, **faults):
        """The function is one that can be imported. If it raises, the output ends in the traceback."""
        self._connection.send((function, arguments, faults))
        return Ran(**self._connection.recv())

    def seen_from_outside(self, path):
        """Where this process finds a path of the forker's own mounts."""
        return Path(f"/proc/{self.process.pid}/root{path}")


@contextmanager
def forker(wrapper=(), warm_up=()):
    """`wrapper` is a command that ends by executing its arguments. `warm_up` is run once, before any fork."""
    ours, theirs = socket.socketpair()
    command = [*wrapper, sys.executable, "-m", __name__, str(theirs.fileno()), *map(str, warm_up)]
    with theirs:
        process = subprocess.Popen(
            command, pass_fds=[theirs.fileno()], cwd=Path(__file__).parents[2], stdin=subprocess.DEVNULL
        )
    with process, Connection(ours.detach()) as connection:
        connection.recv()
        yield Forker(process, connection)


def _count_steps(faults):
    from sqlalchemy import Engine, event

    steps = []

    def step(name):
        if len(steps) == faults.kill_at_step:
            if faults.delay:
                subprocess.Popen(["sh", "-c", f"sleep {faults.delay}; kill -9 {os.getpid()} 2>&-"])
            else:
                os.kill(os.getpid(), signal.SIGKILL)
        steps.append(name)

    def on_statement(_connection, _cursor, statement, *_):
        if statement.lstrip().startswith(("INSERT", "UPDATE", "DELETE", "CREATE", "DROP", "ALTER")):
            step(" ".join(statement.split()[:3]))

    def on_audit(name, arguments):
        is_write = name == "open" and isinstance(arguments[0], str) and arguments[2] & _WRITING
        if (is_write or name in _FILE_EVENTS) and "__pycache__" not in str(arguments[0]):
            step(name)

    event.listen(Engine, "before_cursor_execute", on_statement)
    event.listen(Engine, "commit", lambda _: step("COMMIT"))
    sys.addaudithook(on_audit)
    return steps


def _run_here(function, arguments, faults, output, results):
    os.setsid()
    for descriptor in (1, 2):
        os.dup2(output, descriptor)
    os.environ.update(faults.environment)
    if faults.prepare:
        faults.prepare()
    # Python leaves a truncated file of bytecode when it runs out of room.
    sys.dont_write_bytecode, os.environ["PYTHONDONTWRITEBYTECODE"] = True, "1"
    for name, value in faults.limits.items():
        resource.setrlimit(getattr(resource, name), (value, value))
    steps, result, code = _count_steps(faults), None, 0
    try:
        result = function(*arguments)
    except SystemExit as stopped:
        code = stopped.code or 0
    except BaseException:
        traceback.print_exc()
        code = _RAISED
    sys.stdout.flush()
    results.send((list(steps), result))
    os._exit(code)


def _survivors(session):
    deadline = time.monotonic() + _ORPHAN_SECONDS
    while True:
        found = []
        for pid in psutil.pids():
            with suppress(OSError, psutil.Error):
                if os.getsid(pid) == session and psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
                    found.append(psutil.Process(pid).cmdline())
        if not found or time.monotonic() > deadline:
            return found
        time.sleep(0.02)


def _run_forked(function, arguments, faults):
    ours, theirs = socket.socketpair()
    # A pipe, since a limit on the size of files must not cut the messages.
    reading, writing = os.pipe()
    with Connection(ours.detach()) as results, os.fdopen(reading, errors="replace") as output:
        with Connection(theirs.detach()) as sending:
            if not (pid := os.fork()):
                try:
                    _run_here(function, arguments, Faults(**faults), writing, sending)
                finally:
                    os._exit(_RAISED)
        os.close(writing)
        text = output.read()
        _, status, usage = os.wait4(pid, 0)
        try:
            steps, result = results.recv()
        except (EOFError, OSError):
            steps, result = [], None
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return vars(Ran(os.waitstatus_to_exitcode(status), text, steps, megabytes, _survivors(pid), result))


def _serve(descriptor, *warm_up):
    import gc
    import importlib

    for name in (
        "publishing.publish",
        "upkeep.restore",
        "vocabularies.loading",
        "upkeep.check",
        "public.querying",
    ):
        importlib.import_module(f"lodgw.actions.{name}")
    for name in (
        "psycopg",
        "sqlalchemy.dialects.postgresql.psycopg",
        "lodgw.catalog.migrations",
        "rich.table",
    ):
        importlib.import_module(name)
    if warm_up:
        with (
            tempfile.TemporaryDirectory() as home,
            suppress(SystemExit),
            redirect_stdout(io.TextIOWrapper(io.BytesIO())),
        ):
            main(["--home", home, *warm_up])
    sys.stdout.flush()
    gc.collect()
    with Connection(int(descriptor)) as connection, suppress(EOFError):
        connection.send("ready")
        while True:
            order = connection.recv()
            gc.freeze()
            connection.send(_run_forked(*order))


if __name__ == "__main__":
    _serve(*sys.argv[1:])
