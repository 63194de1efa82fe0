"""What the other front ends call the options and commands that messages name. Empty where they lack one.

Stored reports keep their messages, so an entry stays when the last message that used it has gone.
"""

from typing import NamedTuple


class OptionNames(NamedTuple):
    # A field of a request's body, or a parameter.
    api: str = ""
    label: str = ""
    # Where the label is, if a message that names it can be read on another page.
    place: str = ""


class CommandNames(NamedTuple):
    api: str = ""
    page: str = ""


_IMPORT = "in the step “Import”"
_DEFINE = "in the step “Define items”"
_MAP = "in the step “Map”"

OPTIONS = {
    "--allow-shrink": OptionNames("allow_shrink", "Withdraw over half of the records"),
    "--append": OptionNames("append", "Add to the items"),
    "--child": OptionNames("children", "Related tables"),
    "--chunk-size": OptionNames("chunk_size", "Records at a time"),
    "--crosswalk": OptionNames("crosswalk", "Crosswalk"),
    "--data-provider": OptionNames("data_provider", "Data provider", _MAP),
    "--encoding": OptionNames("encoding", "Encoding"),
    "--force": OptionNames("force", "Remove it even if it is in use"),
    "--format": OptionNames("format", "File format"),
    "--from": OptionNames("oai_from", "Changed from"),
    "--from-original": OptionNames("from_original", "Read the kept copy again"),
    "--full": OptionNames("full", "Read everything again"),
    "--graph": OptionNames("graph", "Named graph"),
    "--header-row": OptionNames("header_row", "Header row"),
    "--hold-dead-links": OptionNames("hold_dead_links", "Hold back records with dead links", _MAP),
    "--home": OptionNames(),
    "--host": OptionNames(),
    "--id-path": OptionNames("id_path", "Id", _DEFINE),
    "--id-prefix": OptionNames("id_prefix", "Id prefix", _MAP),
    "--item-path": OptionNames("item_path", "Item path"),
    "--join": OptionNames("joins", "Join on the column"),
    "--keep-uris": OptionNames("keep_uris", "Keep the records' own URIs", _MAP),
    "--label-path": OptionNames("label_path", "Label", _DEFINE),
    "--language": OptionNames("language", "Language", _MAP),
    "--mapping": OptionNames("mapping", "Open the mapping editor", _MAP),
    "--namespace": OptionNames("namespace", "Namespace"),
    "--oai": OptionNames("oai_prefix", "OAI-PMH", _IMPORT),
    "--overwrite": OptionNames(),
    "--own-pages": OptionNames("own_pages", "Link to the page here", _MAP),
    "--port": OptionNames(),
    "--query": OptionNames("query", "Query"),
    "--quote": OptionNames("quote", "Quotes"),
    "--record-format": OptionNames("record_format", "Record format"),
    "--rights": OptionNames("rights", "Rights", _MAP),
    "--root": OptionNames("root", "Record element"),
    "--schema": OptionNames("schema", "Target schema", _IMPORT),
    "--schema-url": OptionNames("schema_url", "Schema address"),
    "--separator": OptionNames("separator", "Separator"),
    "--set": OptionNames("oai_set", "Set"),
    "--sheet": OptionNames("sheet", "Sheet"),
    "--sparql": OptionNames("sparql", "This is a SPARQL endpoint"),
    "--strict": OptionNames("strict"),
    "--table": OptionNames("table", "Table"),
    "--trust-incomplete": OptionNames("trust_incomplete", "Withdraw them all the same"),
    "--type": OptionNames("type", "Media type", _MAP),
    "--until": OptionNames("oai_until", "Changed until"),
    "--workers": OptionNames(),
}

_DATASET = "/datasets/{organisation}/{dataset}"

COMMANDS = {
    "backup": CommandNames(),
    "check": CommandNames(),
    "fixes": CommandNames(f"GET {_DATASET}/quality/fixes", "the step “Check”"),
    "import": CommandNames(f"POST {_DATASET}/imports", "the step “Import”"),
    "imports": CommandNames(f"GET {_DATASET}/imports", "the step “Import”"),
    "items": CommandNames(f"GET {_DATASET}/items", "the page “Items”"),
    "jobs": CommandNames("GET /jobs", "the page “Jobs”"),
    "links check": CommandNames(f"POST {_DATASET}/link-checks", "“Check the links”"),
    "links list": CommandNames(f"GET {_DATASET}/links", "the page “Links”"),
    "mapping copy": CommandNames("POST /mappings", "the page “Mappings”"),
    "mapping list": CommandNames("GET /mappings", "the page “Mappings”"),
    "mapping suggest": CommandNames(f"GET {_DATASET}/mapping-suggestion", "the step “Map”"),
    "org approve": CommandNames("PUT /organisations/{organisation}/approval", "the page “Organisations”"),
    "org list": CommandNames("GET /organisations", "the page “Organisations”"),
    "package export": CommandNames(f"POST {_DATASET}/package-exports", "the page “Export”"),
    "package ingest": CommandNames(f"POST {_DATASET}/package-imports", f"“Package” {_IMPORT}"),
    "package verify": CommandNames(f"POST {_DATASET}/package-imports", f"“Package” {_IMPORT}"),
    "prepare": CommandNames(f"PATCH {_DATASET}/preparation", "the step “Publish”"),
    "publish": CommandNames(f"POST {_DATASET}/publications", "the step “Publish”"),
    "publish --dry-run": CommandNames(f"POST {_DATASET}/transformations", "the step “Check”"),
    "publish --mapping": CommandNames(f"PATCH {_DATASET}/settings", "“Save and check”"),
    "quality": CommandNames(f"GET {_DATASET}/quality/records", "the step “Check”"),
    "rebase": CommandNames(),
    "reindex": CommandNames(),
    "report": CommandNames(f"GET {_DATASET}/reports/{{run}}/entries", "the run's page under “History”"),
    "reports": CommandNames(f"GET {_DATASET}/reports", "the page “History”"),
    "repository": CommandNames("POST /repository-descriptions", "“Test the repository”"),
    "restore": CommandNames(),
    "schedule list": CommandNames("GET /schedules", "the step “Import”"),
    "schema add": CommandNames("PUT /schemas/{name}", "the page “Schemas”"),
    "set list": CommandNames("GET /sets", "the page “Sets”"),
    "stats": CommandNames(f"GET {_DATASET}/statistics", "the step “Define items”"),
    "store": CommandNames(),
    "transform": CommandNames(f"POST {_DATASET}/transformations", "the step “Check”"),
    "validate": CommandNames(),
    "versions": CommandNames(f"GET {_DATASET}/record/versions", "the list “Versions” on the record's page"),
    "vocab enrich": CommandNames(f"PATCH {_DATASET}/enrichment", f"“Enrichment” {_MAP}"),
    "vocab load": CommandNames("PUT /vocabularies/{vocabulary}", "the page “Vocabularies”"),
    "vocab match": CommandNames(f"GET {_DATASET}/matches", "the mapping editor"),
    "vocab match --out": CommandNames(f"GET {_DATASET}/matches/file", "the mapping editor"),
    "vocab search": CommandNames("GET /vocabularies/{vocabulary}/search", "the page “Vocabularies”"),
    "worker": CommandNames(),
}
