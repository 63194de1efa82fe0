import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, say, say_rest
from lodgw.counting import counted

_VALUES_SHOWN = 8


@click.command("search")
@click.argument("words", nargs=-1)
@click.option("--provider", multiple=True, metavar="NAME", help="The institution, as the records name it.")
@click.option("--type", multiple=True, metavar="T", help="IMAGE, TEXT, SOUND, VIDEO or 3D.")
@click.option("--rights", multiple=True, metavar="R", help="A statement, or open, restricted or closed.")
@click.option("--language", multiple=True, metavar="L", help="The main language of the metadata.")
@click.option("--tier", multiple=True, metavar="T", help="The metadata tier: 0, A, B or C.")
@click.option("--period", multiple=True, metavar="YEAR", help="A century, by any of its years.")
@click.option("--organisation", "--org", multiple=True, metavar="ORG", help="Only its records.")
@click.option("--dataset", multiple=True, metavar="ORG/NAME", help="Only its records.")
@paging_options(20, 10_000)
@common_options
def command(
    words: tuple[str, ...], limit: int, offset: int, as_json: bool, **filters: tuple[str, ...]
) -> None:
    """Find published records, best first.

    All WORDS must occur, in any case and with or without accents. Each filter can be repeated.
    """
    from lodgw.actions.public.searching import Query, search

    with operating() as context:
        found = search(context, Query(" ".join(words), filters, limit, offset))
    if as_json:
        print_json(found, id="record", edm_type="type")
        return
    say(f"{counted(found.total, 'record')} found.")
    if found.results:
        rows = [(hit.dataset, hit.id, hit.title, hit.creator) for hit in found.results]
        print_table(["Dataset", "Id", "Title", "Creator"], rows)
        say_rest(len(rows), offset, found.total)
        say()
    for facet in found.facets:
        if commonest := sorted(facet.values, key=lambda value: -value.count)[:_VALUES_SHOWN]:
            say(f"{facet.label}: " + ", ".join(f"{each.label} ({each.count:,})" for each in commonest))
