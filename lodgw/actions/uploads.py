"""Uploads that are read within their request, and so need no job."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from lodgw.actions.context import Context
from lodgw.actions.jobs.files import JobFiles, Upload
from lodgw.errors import UsageError
from lodgw.scratch import scratch_in


@contextmanager
def sole_upload(context: Context, uploads: Sequence[Upload]) -> Iterator[Path]:
    """As a file with its own name, which lasts for the block."""
    if len(uploads) != 1:
        raise UsageError(f"This takes one file, and got {len(uploads)}.", "Send it as the part 'files'.")
    with scratch_in(context.home.folder("scratch")) as folder:
        received = JobFiles(folder)
        received.receive(context.home, uploads)
        yield received.uploads[0]
