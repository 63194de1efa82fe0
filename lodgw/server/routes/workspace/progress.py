"""Progress against targets."""

from datetime import date

from flask import Blueprint, Response
from flask.typing import ResponseReturnValue

from lodgw.actions.progress.progress_files import MEDIA_TYPES, progress_file
from lodgw.actions.progress.progress_reports import MEANINGS, progress_report
from lodgw.actions.progress.targets import remove_target, set_target
from lodgw.charts import timeline_svg
from lodgw.errors import UsageError
from lodgw.server import downloads
from lodgw.server.site import current_context
from lodgw.server.workspace.forms import done, page, shown_on_form, submitted, text
from lodgw.server.workspace.menu import Tab

blueprint = Blueprint("progress", __name__)
NAVIGATION = [Tab(40, "Progress", "workspace.progress.progress")]

_FORMAT = f"<any({','.join(MEDIA_TYPES)}):format>"
_CHART_SIZES = {"wide": (980, 320), "narrow": (330, 280)}


@blueprint.route("/progress", methods=["GET", "POST"])
@blueprint.route("/progress/<name:organisation>", methods=["GET", "POST"])
def progress(organisation: str = "") -> ResponseReturnValue:
    context = current_context()
    report = progress_report(context, organisation)
    with shown_on_form():
        if submitted("target"):
            set_target(context, organisation, _due(), _records())
            return done("The target is set.")
        if submitted("remove"):
            remove_target(context, organisation, _due())
            return done("The target is removed.")
    title = "The counts over time, as the table of changes lists them"
    charts = {name: timeline_svg(report.timeline, title, *size) for name, size in _CHART_SIZES.items()}
    return page("workspace/progress.html", report=report, charts=charts, meanings=MEANINGS)


@blueprint.get(f"/progress.{_FORMAT}")
@blueprint.get(f"/progress/<name:organisation>.{_FORMAT}")
def download(format: str, organisation: str = "") -> Response:
    report = progress_report(current_context(), organisation)
    name = "-".join(filter(None, ("progress", organisation, str(report.today))))
    return downloads.download(progress_file(report, format), f"{name}.{format}", MEDIA_TYPES[format])


def _due() -> date:
    try:
        return date.fromisoformat(text("due").strip())
    except ValueError:
        raise UsageError("The target needs a day.", "Write it as in 2030-12-31.") from None


def _records() -> int:
    try:
        return int(text("records"))
    except ValueError:
        raise UsageError("The target needs a number of records.", "Write it in digits only.") from None
