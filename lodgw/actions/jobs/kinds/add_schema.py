"""Registering a target schema from uploads: the main XSD, those it imports, and perhaps a crosswalk."""

from dataclasses import dataclass
from pathlib import PurePosixPath

from lodgw.actions.context import Context
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan
from lodgw.actions.mapping.schemas import add_schema
from lodgw.errors import UsageError


@dataclass(frozen=True)
class Parameters:
    name: str
    # The names of two of the uploads.
    main: str
    crosswalk: str = ""
    root: str = ""


def plan(context: Context, parameters: Parameters) -> Plan:
    context.require_site_administrator()
    return Plan(f"Register the schema {parameters.name}", "schemas")


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    def read(path: str) -> bytes | None:
        # A browser sends no folders.
        found = files.uploaded(PurePosixPath(path).name)
        return found.read_bytes() if found else None

    crosswalk = read(parameters.crosswalk) if parameters.crosswalk else None
    if parameters.crosswalk and crosswalk is None:
        raise UsageError(f"The crosswalk {parameters.crosswalk} was not uploaded.", "Send it too.")
    added = add_schema(context, parameters.name, parameters.main, read, crosswalk, parameters.root)
    return Outcome(f"The schema {added.name} is registered.", added)
