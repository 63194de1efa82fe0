"""Making a dataset's public records what they were after an earlier run."""

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import locked_dataset
from lodgw.actions.datasets.publish_settings import scope_of
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.deciding import decide, refuse_shrinking
from lodgw.actions.publishing.releasing import Release, end_privately, release, require_base, running
from lodgw.actions.publishing.restating import output_crosswalks, restate
from lodgw.actions.runs.reports import PublicationRefusedError, Report, find_run
from lodgw.catalog.public.versions import Stated
from lodgw.errors import UsageError
from lodgw.identity import Uris
from lodgw.pipeline.amending import Documents, narrowed, rebased


def roll_back(context: Context, name: str, run: int, *, allow_shrink: bool = False) -> Report:
    """A new publication of the old versions, within today's scope and under today's base URL. The items stay
    as they are, so the next `publish` goes forward again."""
    with locked_dataset(context, name, Right.PUBLISH) as dataset:
        target = find_run(context, dataset, run)
        if target.kind == "transform" or target.state != "done":
            raise UsageError(f"Run {run} published nothing.", f"'lodgw reports {name}' lists the runs.")
        uris, scope, outputs = context.home.uris(), scope_of(dataset), output_crosswalks(context)

        def as_of_today(version: Stated, documents: Documents) -> Documents | None:
            if version.base_url != uris.base:
                documents = rebased(documents, Uris(version.base_url), uris)
            return narrowed(documents, scope, outputs)

        with running(context, dataset, "rollback", target.source, target.mapping) as publication:
            restate(context, dataset, publication, as_of_today, as_of=target.id)
            with public_change(context) as change:
                require_base(context, uris)
                report = decide(context, dataset, publication)
                if not allow_shrink:
                    report = refuse_shrinking(context, dataset, report)
                if report.error:
                    raise PublicationRefusedError(end_privately(context, publication, report))
                return release(context, change, uris, Release(dataset, publication, report))[0]
