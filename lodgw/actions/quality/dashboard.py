"""A dataset's quality, fixes, problems and links, worked out once for each run and kept."""

from typing import Any

from lodgw.actions.context import Context
from lodgw.actions.quality import finding
from lodgw.actions.quality.assessing import newest_run
from lodgw.actions.quality.fixes import list_fixes
from lodgw.actions.quality.kept import Kept
from lodgw.actions.quality.links import link_summary
from lodgw.actions.quality.problems import list_problems
from lodgw.actions.quality.quality import dataset_quality
from lodgw.plain import plain

FIXES_KEPT = 20


def kept_dashboard(context: Context, name: str) -> dict[str, Any] | None:
    """None if it has yet to be made, which takes some passes over the records."""
    board: dict[str, Any] | None = Kept(context, newest_run(context, name)[1]).read("dashboard")
    return board


def dashboard(context: Context, name: str) -> dict[str, Any]:
    """As JSON values: `quality`, `fixes`, `problems` and `links`, each as its own action gives it."""
    _, run = newest_run(context, name)
    kept = Kept(context, run)
    board: dict[str, Any] | None = kept.read("dashboard")
    if board is None:
        board = {"quality": plain(dataset_quality(context, name))}
        context.progress.stage("Finding what to mend first")
        board["fixes"] = plain(list_fixes(context, name, FIXES_KEPT))
        board["problems"] = plain(list_problems(context, name).problems)
        board["links"] = plain(link_summary(context, name))
        # Its figures lead to lists of records, whose first page should not have to wait.
        finding.entries_with_problems(context, run)
        finding.entries_with_links(context, run)
        finding.assessed_records(context, run)
        kept.write("dashboard", board)
    return board
