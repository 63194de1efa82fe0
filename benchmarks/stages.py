"""Where the processor's time goes in publishing the Nationalmuseum's records, all in this one process."""

import tempfile
import time
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any

from benchmarks.measuring import line
from benchmarks.publishing import DATASET, export
from lodgw.actions.context import Context
from lodgw.actions.importing import imports
from lodgw.actions.publishing import item_runs, publish
from lodgw.home import Home
from lodgw.jobs.local import InProcess
from lodgw.mapping import lido, running
from lodgw.pipeline import processing

# Each with the functions that it consists of. None of them calls another.
STAGES = {
    "Import": (imports, "stage_import", "activate_import"),
    "Parsing the LIDO": (running, "_record"),
    "Checking it against its schema": (lido, "schema_problems"),
    "The crosswalk in Saxon": (lido, "to_edm"),
    "Reading the EDM, minting and repair": (processing, "read_rdfxml", "mint", "repair"),
    "N-Triples and SHACL": (processing, "to_ntriples", "validate"),
    "Three XML formats": (processing, "documents_of"),
    "Tier, summary and packing": (processing, "output_of"),
    "The store and the commit": (publish, "release"),
}


def _timed(function: Callable[..., Any], stage: str, seconds: Counter[str]) -> Callable[..., Any]:
    def call(*arguments: Any, **named: Any) -> Any:
        started = time.process_time()
        try:
            return function(*arguments, **named)
        finally:
            seconds[stage] += time.process_time() - started

    return call


def run(scratch: Path) -> None:
    seconds: Counter[str] = Counter()
    for stage, (module, *names) in STAGES.items():
        for name in names:
            setattr(module, name, _timed(getattr(module, name), stage, seconds))
    item_runs.runner_for = lambda _context, recipe, *_: InProcess(recipe)
    with closing(Home(scratch / "home")) as home:
        started = time.process_time()
        records = publish.publish(Context(home), DATASET, publish.Sources([export()])).report.added
        total = time.process_time() - started
    rows = {stage: seconds[stage] for stage in STAGES}
    rows |= {"The catalog, and the rest": total - seconds.total(), "All": total}
    print("Processor time of each stage: in all, and for a record")
    for stage, spent in rows.items():
        line(stage, f"{spent:7.2f} s {spent / records * 1000:7.2f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        run(Path(folder))
