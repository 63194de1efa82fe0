"""A progress report as a file."""

from lodgw.actions.progress.progress_reports import ProgressReport, progress_csv
from lodgw.charts import timeline_svg

MEDIA_TYPES = {"csv": "text/csv", "pdf": "application/pdf", "svg": "image/svg+xml"}


def progress_file(report: ProgressReport, format: str) -> bytes:
    """`format` is one of MEDIA_TYPES."""
    if format == "csv":
        return b"".join(progress_csv(report))
    if format == "svg":
        return timeline_svg(report.timeline, f"Progress of {report.whole.name}").encode()
    # Few runs need ReportLab, which is slow to import.
    from lodgw.actions.progress.progress_pdf import progress_pdf

    return progress_pdf(report)
