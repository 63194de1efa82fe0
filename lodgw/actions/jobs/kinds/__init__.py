"""Each module here is a kind of job, named after it (`import_` is `import`, `a_b` is `a-b`), and has:

- `Parameters`, a dataclass that `lodgw.typed` can fill from JSON;
- `plan(context, parameters) -> Plan`, which checks the actor's rights, on submission and before running;
- `run(context, parameters, files) -> Outcome`, which calls one action. It may be interrupted and run again.
"""

import importlib
import pkgutil
from dataclasses import dataclass
from typing import Any, Protocol, cast

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.jobs.files import JobFiles
from lodgw.catalog.people import owners
from lodgw.errors import UsageError, did_you_mean
from lodgw.identity import DatasetName


@dataclass(frozen=True)
class Plan:
    title: str
    # Jobs of one queue run in the order of their submission.
    queue: str
    # Its members see the job. Without one, only the submitter and site administrators do.
    organisation_id: int | None = None
    dataset: str = ""
    # False for work that waits its turn, but need not keep later jobs waiting.
    holds_queue: bool = True


@dataclass(frozen=True)
class Outcome:
    summary: str
    # Anything that `lodgw.plain` can turn into JSON.
    result: Any = None
    # The name of a file made with `files.output`.
    file: str = ""


class Kind(Protocol):
    Parameters: type[Any]

    def plan(self, context: Context, parameters: Any) -> Plan: ...

    def run(self, context: Context, parameters: Any, files: JobFiles) -> Outcome: ...


def _modules() -> dict[str, str]:
    return {each.name.rstrip("_").replace("_", "-"): each.name for each in pkgutil.iter_modules(__path__)}


def find_kind(name: str) -> Kind:
    modules = _modules()
    if name not in modules:
        remedy = did_you_mean(name, modules) or f"The kinds are: {', '.join(modules)}."
        raise UsageError(f"'{name}' is not a kind of job.", remedy)
    return cast(Kind, importlib.import_module(f"{__name__}.{modules[name]}"))


def dataset_plan(
    context: Context,
    verb: str,
    name: str,
    right: Right,
    *,
    may_be_new: bool = False,
    holds_queue: bool = True,
) -> Plan:
    """The plan for work on one dataset. `verb` begins the title."""
    owner: int | None
    if may_be_new:
        with context.home.catalog.read() as connection:
            owner = owners.organisation_id(connection, DatasetName.parse(name).organisation)
        # No organisation has the id 0, so only a site administrator may create one this way.
        context.require(right, owner or 0)
    else:
        owner = get_dataset(context, name, right).organisation_id
    return Plan(f"{verb} {name}", f"dataset {name}", owner, name, holds_queue)
