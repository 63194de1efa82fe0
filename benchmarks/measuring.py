"""Running a command, and measuring it together with all its child processes."""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

_SAMPLE_SECONDS = 0.2


@dataclass(frozen=True)
class Measured:
    seconds: float
    cpu_seconds: float
    # The highest sum of resident memory, which counts shared libraries once for each process.
    megabytes: float
    output: Any

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s {self.cpu_seconds:7.2f} s CPU {self.megabytes:5.0f} MB"


def reference_data() -> Path:
    folder = os.environ.get("LODGW_REFERENCE") or sys.exit("Set LODGW_REFERENCE to the reference folder.")
    return Path(folder, "data").resolve()


def measure(*arguments: object) -> Measured:
    """Run Python with these arguments. It must print one JSON value."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen([sys.executable, *map(str, arguments)], stdout=output, stderr=errors)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(True)]))
            with suppress(psutil.TimeoutExpired, subprocess.TimeoutExpired):
                process.wait(_SAMPLE_SECONDS)
        seconds = time.perf_counter() - started
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{arguments} failed:\n{errors.read().decode()[-2000:]}")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        return Measured(seconds, cpu, peak / 2**20, json.load(output))


def lodgw(home: Path, *arguments: object) -> Measured:
    return measure("-m", "lodgw", "--home", home, "--json", *arguments)


def line(label: str, figure: object) -> None:
    print(f"  {label:<52} {figure}", flush=True)


def target(label: str, figure: float, *, at_least: float | None = None, at_most: float | None = None) -> None:
    holds = (at_least is None or figure >= at_least) and (at_most is None or figure <= at_most)
    wanted = f"at least {at_least:g}" if at_least is not None else f"at most {at_most:g}"
    line(label, f"{figure:7.2f}   target {wanted}: {'met' if holds else 'MISSED'}")
