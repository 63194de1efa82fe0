import click

from lodgw.cli.vocab import finding, linking, managing


@click.group(
    commands=[
        managing.load,
        managing.list_,
        managing.quality,
        managing.export,
        managing.remove,
        finding.search,
        finding.browse,
        linking.match,
        linking.enrich,
    ]
)
def command() -> None:
    """Load, search and match SKOS vocabularies and authority files."""
