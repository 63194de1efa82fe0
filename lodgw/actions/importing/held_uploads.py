"""Uploads that wait while their sender looks at a preview. Each person has one place in each dataset."""

import time
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from datetime import datetime
from pathlib import Path
from typing import Any

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.jobs.files import JobFiles, Upload
from lodgw.actions.jobs.queue import Job, submit
from lodgw.errors import NotFoundError

HELD_SECONDS = 24 * 3600


def hold_uploads(context: Context, name: str, uploads: Iterable[Upload]) -> None:
    files = _place(context, name)
    for folder in files.folder.parent.iterdir():
        if folder == files.folder or _came_before(folder, time.time() - HELD_SECONDS):
            JobFiles(folder).clear()
    try:
        files.receive(context.home, uploads)
    except BaseException:
        files.clear()
        raise


def held_uploads(context: Context, name: str) -> list[Path]:
    if found := _place(context, name).uploads:
        return found
    raise NotFoundError("No upload is waiting here.", "It has been imported, or was left for over a day.")


def import_held(context: Context, name: str, parameters: Mapping[str, Any]) -> Job:
    """They stay held, so that an import that fails can be tried with other settings."""
    with ExitStack() as stack:
        uploads = [
            Upload(each.name, stack.enter_context(each.open("rb"))) for each in held_uploads(context, name)
        ]
        return submit(context, "import", {**parameters, "dataset": name}, uploads)


def discard_held(context: Context, name: str, before: datetime | None = None) -> None:
    """With `before`, only if they came earlier than that."""
    files = _place(context, name)
    if before is None or _came_before(files.folder, before.timestamp() + 1):
        files.clear()


def _place(context: Context, name: str) -> JobFiles:
    dataset = get_dataset(context, name, Right.ANNOTATE)
    return JobFiles(context.home.folder("uploads") / f"{dataset.id}-{context.actor.user_id}")


def _came_before(folder: Path, moment: float) -> bool:
    try:
        return folder.stat().st_mtime < moment
    except FileNotFoundError:
        return False
