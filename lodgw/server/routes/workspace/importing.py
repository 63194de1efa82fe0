"""The step Import: its sources, the preview of a table, the log of imports and the schedule."""

import zoneinfo
from functools import cache
from typing import Any

from flask import request
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.values import FieldError
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.guiding import stage_of
from lodgw.actions.importing import held_uploads as held
from lodgw.actions.importing.import_history import list_imports, original_of, show_import
from lodgw.actions.importing.plans import refreshable_source
from lodgw.actions.importing.reach import is_approved
from lodgw.actions.importing.remote_repositories import describe_repository
from lodgw.actions.importing.table_previews import preview_table
from lodgw.actions.jobs import queue
from lodgw.actions.jobs.schedules import clear_schedule, list_schedules, set_schedule
from lodgw.actions.mapping.schemas import list_schemas
from lodgw.errors import InputError, UsageError
from lodgw.server.downloads import download
from lodgw.server.site import current_context
from lodgw.server.workspace import choices, import_forms
from lodgw.server.workspace.datasets import (
    dataset_blueprint,
    dataset_page,
    dataset_url,
    go_to,
    opened,
    shown_to_sender,
    start,
    uploads,
    watch,
)
from lodgw.server.workspace.forms import done, paging, shown_on_form, submitted, text, ticked
from lodgw.server.workspace.guard import takes_uploads
from lodgw.settings.importing import Importing
from lodgw.settings.sources import Sources
from lodgw.sources.named import by_name
from lodgw.sources.options import ImportOptions
from lodgw.sources.registry import reader_names

blueprint = dataset_blueprint("importing", __name__)

_IMPORTS_SHOWN = 10


def _offered(context: Context, organisation_id: int) -> dict[str, list[str]]:
    """What the operator has set up, by name: the addresses hold passwords."""
    if not is_approved(context, [organisation_id]):
        return {"database": [], "catalogue": [], "folder": []}
    settings = context.home.settings
    return {
        "database": list(by_name(settings[Sources].databases)),
        "catalogue": list(by_name(settings[Sources].catalogues)),
        "folder": list(settings[Importing].folders),
    }


@cache
def _time_zones() -> dict[str, str]:
    named = sorted(each for each in zoneinfo.available_timezones() if "/" in each and "Etc/" not in each)
    return {each: each.replace("_", " ") for each in ("UTC", *named)}


@blueprint.route("/import", methods=["GET", "POST"])
@takes_uploads
def sources(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset)
    repository = None
    if request.method == "POST":
        with shown_to_sender():
            if not submitted("test"):
                return _act(context, name)
            repository = describe_repository(context, text("url").strip())
    stage, at = stage_of(context, name), paging(_IMPORTS_SHOWN)
    offered = _offered(context, stage.dataset.organisation_id)
    ways = {way: label for way, label in import_forms.WAYS.items() if offered.get(way, True)}
    return dataset_page(
        "workspace/importing/sources.html",
        name,
        "import",
        stage,
        ways=ways,
        way=request.args["way"] if request.args.get("way") in ways else "upload",
        offered=offered,
        repository=repository,
        encodings=choices.ENCODINGS,
        formats={each: each.upper() for each in reader_names()},
        schemas={each.name: each.name for each in list_schemas(context)},
        refreshable=refreshable_source(stage.dataset),
        schedule=next(iter(list_schedules(context, name)), None),
        time_zones=_time_zones(),
        history=list_imports(context, name, offset=at.offset, limit=at.limit),
        paging=at,
    )


def _act(context: Context, name: str) -> ResponseReturnValue:
    form, then = text("form"), dataset_url("items.define")
    if form == "schedule":
        set_schedule(
            context, name, import_forms.timetable(), text("time_zone"), publishes=ticked("publishes")
        )
        return done("The schedule is saved.")
    if form == "unschedule":
        clear_schedule(context, name)
        return done("The schedule has ended.")
    if form == "refresh":
        return start("import", name, then, options={"full": ticked("full")})
    if form == "reread":
        return start("import", name, then, from_original=True)
    if form == "package":
        return watch(_ingest(context, name), dataset_url("datasets.dataset"))
    if form != "upload":
        return start("import", name, then, **import_forms.parameters(form))
    files, parameters = uploads(), import_forms.parameters(form)
    if not files:
        raise FieldError("There is no file.", "Choose one first.", "files")
    if import_forms.is_table(files[0].name, text("format")):
        held.hold_uploads(context, name, files)
        carried = {key: value for key, value in parameters["options"].items() if value != "auto"}
        return go_to(dataset_url("importing.table", mode=text("mode") or None, **carried))
    return watch(queue.submit(context, "import", {"dataset": name, **parameters}, files), then)


def _remembered(context: Context, name: str) -> dict[str, Any]:
    return dict(get_dataset(context, name).import_settings.get("options", {}))


def _ingest(context: Context, name: str) -> queue.Job:
    files, address = uploads(), text("url").strip()
    if not files and not address:
        raise FieldError("There is no package.", "Choose a file, or give an address.", "url")
    given = {"url": "" if files else address, "native": ticked("native"), "sha256": text("sha256").strip()}
    return queue.submit(context, "ingest-package", {"dataset": name, **given}, files)


@blueprint.route("/import/table", methods=["GET", "POST"])
def table(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset)
    files, preview, fault = held.held_uploads(context, name), None, None
    if submitted("discard"):
        held.discard_held(context, name)
        return go_to(dataset_url("importing.sources"))
    try:
        options: dict[str, Any] = import_forms.table_options(request.args)
        if submitted("import"):
            if "header_row" not in options and "header_row" in _remembered(context, name):
                options["header_row"] = request.form.get("detected_header_row", type=int)
            joins = import_forms.joins([each.name for each in files[1:]])
            given = {"options": options | joins, "append": request.args.get("mode") == "append"}
            return watch(held.import_held(context, name, given), dataset_url("items.define"))
        preview = preview_table(context, files[0], ImportOptions.of(options), granted=files)
    except (UsageError, InputError) as error:
        fault = error
    return dataset_page(
        "workspace/importing/table.html",
        name,
        "import",
        files=[each.name for each in files],
        preview=preview,
        fault=fault,
        encodings=choices.ENCODINGS,
    )


@blueprint.route("/imports/<int:number>", methods=["GET", "POST"])
def log(organisation: str, dataset: str, number: int) -> ResponseReturnValue:
    name = opened(organisation, dataset)
    found = show_import(current_context(), name, number)
    if submitted("delete"):
        with shown_on_form():
            return start("delete-import", name, dataset_url("importing.sources"), number=number)
    return dataset_page("workspace/importing/log.html", name, "import", found=found)


@blueprint.get("/imports/<int:number>/original")
def original(organisation: str, dataset: str, number: int) -> ResponseReturnValue:
    found = original_of(current_context(), opened(organisation, dataset), number)
    return download(found.chunks, found.name)
