import shlex

import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, say, say_rest
from lodgw.cli.quality_output import of_run, run_name, say_wrapped


@click.command("fixes")
@click.argument("dataset")
@paging_options(5)
@common_options
def command(dataset: str, limit: int, offset: int, as_json: bool) -> None:
    """Say what to mend first, by the records that each fix would gain.

    Each line counts on its own. Follow one, run 'lodgw transform', and ask again.
    """
    from lodgw.actions.quality.fixes import list_fixes

    with operating() as context:
        found = list_fixes(context, dataset, limit, offset)
    if as_json:
        print_json(of_run(found))
        return
    if not found.total:
        say(f"{found.dataset} ({run_name(found.run)}): no fix would make a record valid or raise its tier.")
        return
    say(f"Fixes for {found.dataset} ({run_name(found.run)}), each counted on its own:")
    explained: dict[str, int] = {}
    for number, fix in enumerate(found.fixes, offset + 1):
        say()
        say_wrapped(f"{fix.summary}.", f"{number:2}. ")
        for step in fix.steps:
            keys = f" Mapping fields: {', '.join(step.mapping_fields)}." if step.mapping_fields else ""
            first = explained.setdefault(step.how, number)
            say_wrapped((step.how if first == number else f"See line {first} for how.") + keys, "    - ")
        say_wrapped(f"Such as {', '.join(fix.samples[:3])}. To list them all:", "    ")
        say(f"    lodgw quality {found.dataset} --fix {shlex.quote(fix.id)}")
    say_rest(len(found.fixes), offset, found.total)
