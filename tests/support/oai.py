"""Reading OAI-PMH responses from a Flask test client."""

from datetime import UTC, datetime

from lxml import etree

from lodgw.namespaces import OAI

NAMESPACES = {"o": OAI}
DAYS = [datetime(2024, 3, day, 12, tzinfo=UTC) for day in (1, 2, 3, 4)]


def oai(client, path="/oai", **arguments):
    """`from_` stands for `from`."""
    response = client.get(path, query_string={name.rstrip("_"): value for name, value in arguments.items()})
    assert response.status_code == 200, response.text
    return etree.fromstring(response.data)


def texts(tree, path):
    return [str(each) for each in tree.xpath(path, namespaces=NAMESPACES)]


def error_of(tree):
    return "".join(texts(tree, "o:error/@code"))


def headers_of(tree):
    """Each header as its id within the organisation, with a minus before it if it is deleted."""
    return [
        ("-" if header.get("status") else "") + header[0].text.rpartition("/")[2]
        for header in tree.iter(f"{{{OAI}}}header")
    ]


def pages(client, verb="ListIdentifiers", path="/oai", **arguments):
    arguments = {"metadataPrefix": "edm", **arguments}
    while True:
        tree = oai(client, path, verb=verb, **arguments)
        yield tree
        token = texts(tree, "o:*/o:resumptionToken/text()")
        if not token:
            return
        arguments = {"resumptionToken": token[0]}


def harvest(client, verb="ListIdentifiers", path="/oai", **arguments):
    return [header for page in pages(client, verb, path, **arguments) for header in headers_of(page)]


def owner_sets(tree):
    """The sets of organisations and datasets that a response names, without the virtual ones."""
    return [spec for spec in texts(tree, "//o:setSpec/text()") if not spec.startswith("set.")]
