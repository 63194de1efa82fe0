"""A dataset's quality, fixes, problems and links, worked out once for each run and kept."""

import json
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from lodgw import __version__
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.quality.fixes import list_fixes
from lodgw.actions.quality.links import link_summary
from lodgw.actions.quality.problems import list_problems
from lodgw.actions.quality.quality import dataset_quality
from lodgw.actions.quality.quality_records import Selection
from lodgw.catalog.runs import currency, publications
from lodgw.packing import digest
from lodgw.plain import plain

FIXES_KEPT = 20
# While links are being checked, a large dataset's would be out of date before anybody saw it.
_MANY_RECORDS = 1000
_GRACE_SECONDS = 20


def kept_dashboard(context: Context, name: str) -> dict[str, Any] | None:
    """None if it has yet to be made, which takes some passes over the records."""
    file, (run, links) = _place(context, name)
    with suppress(FileNotFoundError, ValueError):
        kept: dict[str, Any] = json.loads(file.read_bytes())
        is_fresh = time.time() - file.stat().st_mtime < _GRACE_SECONDS
        is_large = kept["quality"]["records"] > _MANY_RECORDS
        if kept["state"][0] == run and (kept["state"][1] == links or (is_fresh and is_large)):
            return kept
    return None


def dashboard(context: Context, name: str) -> dict[str, Any]:
    """As JSON values: `quality`, `fixes`, `problems` and `links`, each as its own action gives it."""
    if kept := kept_dashboard(context, name):
        return kept
    file, state = _place(context, name)
    made = {"state": state, **dict(_parts(context, name))}
    with context.home.lock(f"dashboard-{file.stem}"):
        draft = file.with_suffix(".draft")
        draft.write_text(json.dumps(made))
        draft.replace(file)
    return made


def counted_in(board: dict[str, Any], selection: Selection) -> int | None:
    """How many records a selection has, if it is one of the dashboard's figures."""
    quality = board["quality"]
    known: dict[Selection, int] = {
        Selection(): quality["records"],
        **{Selection(tier=tier): count for tier, count in quality["tiers"].items()},
        **{Selection(content_tier=tier): count for tier, count in quality["content_tiers"].items()},
        **{Selection(pattern=each["pattern"]): each["records"] for each in quality["patterns"]},
        **{
            Selection(missing=each["field"]): quality["records"] - each["records"]
            for each in quality["completeness"]
        },
        **{Selection(fix=each["id"]): each["records"] for each in board["fixes"]["fixes"]},
    }
    return known.get(selection)


def _parts(context: Context, name: str) -> Iterator[tuple[str, Any]]:
    yield "quality", plain(dataset_quality(context, name))
    context.progress.stage("Finding what to mend first")
    yield "fixes", plain(list_fixes(context, name, FIXES_KEPT))
    yield "problems", plain(list_problems(context, name).problems)
    yield "links", plain(link_summary(context, name))


def _place(context: Context, name: str) -> tuple[Path, tuple[str, str]]:
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        run = publications.latest_run(connection, dataset.id)
        links = currency.link_checks_mark(connection, dataset)
    state = digest(__version__, f"{run.id} {run.started_at}" if run else ""), links
    return context.home.folder("dashboards") / f"{dataset.id}.json", state
