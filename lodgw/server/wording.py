"""Actions word their remedies for the command line. This says the same in the workspace's terms."""

import re

# The labels that the workspace's forms have for each option.
OPTIONS = {
    "allow-shrink": "Withdraw over half of the records",
    "append": "Add to the items",
    "child": "Related tables",
    "chunk-size": "Records at a time",
    "crosswalk": "Crosswalk",
    "data-provider": "Institution",
    "encoding": "Encoding",
    "force": "Remove it even if it is in use",
    "format": "File format",
    "from": "Changed from",
    "from-original": "Read the kept copy again",
    "full": "Read everything again",
    "graph": "Named graph",
    "header-row": "Header row",
    "hold-dead-links": "Hold back records with dead links",
    "id-path": "Id",
    "id-prefix": "Id prefix",
    "item-path": "Item path",
    "join": "Join on the column",
    "keep-uris": "Keep the records' own URIs",
    "label-path": "Label",
    "language": "Language",
    "mapping": "Choose a mapping",
    "namespace": "Namespace",
    "oai": "OAI-PMH",
    "own-pages": "Link to the page here",
    "query": "Query",
    "quote": "Quotes",
    "record-format": "Record format",
    "rights": "Rights",
    "root": "Record element",
    "schema": "Target schema",
    "schema-url": "Schema address",
    "separator": "Separator",
    "sheet": "Sheet",
    "sparql": "This is a SPARQL endpoint",
    "strict": "Publish only if every item is valid",
    "table": "Table",
    "trust-incomplete": "Withdraw them all the same",
    "type": "Media type",
    "until": "Changed until",
}

_DEFAULTS = "under Defaults in the step Map"
# Where a label in the option's place would read badly.
_PHRASES = [
    (re.compile(pattern), wording)
    for pattern, wording in (
        (r" \(\w+:\w+; \w+ in a mapping\)", ""),
        (r"a default with --(?:rights|type)", f"a default {_DEFAULTS}"),
        (r"publish with --language CODE", f"choose that language {_DEFAULTS}"),
        (r"give --data-provider", f"set the institution {_DEFAULTS}"),
        (r"here or as --\w+", "here or as the dataset's default"),
        (r"([Gg])ive --rights", r"\1ive the dataset's default rights"),
        (r"(another id|another|its path|those ids) with --id-path", r"\1 in the step Define items"),
        (r"guessed with --[\w-]+ auto", "guessed"),
        (r"use --item-path auto", "have it guessed"),
        (r" with --table auto or --query auto", ""),
        (r"--sheet NAME, or --sheet '\*' for all", "--sheet"),
        (r"give --quote none", "set --quote to None"),
        (r"with --schema ''", "with no --schema"),
        (r"Name it: --join .*", "Name it under --join."),
        (r"--child '([^']*)'", r"write \1 under --child"),
        (r"Give --oai PREFIX\. 'lodgw repository URL' lists them\.", "Test the repository, and pick one."),
        (r"(?:add|[Uu]se) (--(?:allow-shrink|force|trust-incomplete))", r"tick \1"),
        (r"leave out (--(?:strict|sparql))", r"clear \1"),
        (r" with 'lodgw vocab load[^']*'", " under Vocabularies, or ask a vocabulary manager to"),
        (
            r"with 'lodgw vocab enrich', or with vocabulary: in a mapping",
            "under Enrichment, or in the mapping",
        ),
        (r"run 'lodgw links check[^']*'", "check the links again"),
        (r"with 'lodgw schema add'", "under Schemas"),
    )
]

# What to say in place of a sentence that names a command, by the command's first words.
_COMMANDS = {
    "import": "Import a source in the step Import.",
    "imports": "The step Import lists the imports.",
    "items": "Look for it under Items.",
    "links": "The page Links shows how far that is.",
    "mapping copy": "Make your own copy under Mappings.",
    "mapping suggest": "Go to the step Map.",
    "mapping": "Look under Mappings.",
    "org": "Look under Organisations.",
    "publish": "Go through the dataset's steps, from Import to Publish.",
    "quality": "The step Check lists the records.",
    "rebase": "The operator can move them.",
    "report": "Look under History.",
    "reports": "Look under History.",
    "schedule": "Schedules are in the step Import.",
    "set": "Look under Sets.",
    "stats": "The step Define items lists the fields.",
    "transform": "Run the step Check, which publishes nothing.",
    "versions": "Look under History.",
    "vocab match": "Match its values in the mapping editor.",
    "vocab": "Look under Vocabularies.",
}
_FOR_THE_OPERATOR = "Ask the operator."

_COMMAND = re.compile(r"(?:['`]|: )lodgw ([a-z]+)(?: ([a-z]+))?")
_SENTENCE_END = re.compile(r"(?<=[.?]) +(?=['A-Z])")
_OPTION = re.compile(r"(?<![\w/-])--([a-z]+(?:-[a-z]+)*)(?: [A-Z]{3,}\b)?")


def worded(text: object) -> str:
    result = str(text or "")
    for pattern, wording in _PHRASES:
        result = pattern.sub(wording, result)
    result = " ".join(dict.fromkeys(map(_without_command, _SENTENCE_END.split(result))))
    return _OPTION.sub(lambda found: f"“{OPTIONS[found[1]]}”" if found[1] in OPTIONS else found[0], result)


def _without_command(sentence: str) -> str:
    if not (found := _COMMAND.search(sentence)):
        return sentence
    return _COMMANDS.get(f"{found[1]} {found[2]}") or _COMMANDS.get(found[1], _FOR_THE_OPERATOR)
