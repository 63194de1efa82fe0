"""A mapping names a concept that this installation minted by its path, `/vocab/ID/KEY`, which outlasts a
change of the base URL."""

import re
from collections.abc import Callable
from typing import Any

from lodgw.mapping.document import Block, Text
from lodgw.mapping.tables import CONCEPT_KEYS

_PATH = re.compile(r"/vocab/[\w-]+/\S+")


def as_path(uri: str, base_url: str) -> str:
    """Any other URI stays whole."""
    path = uri.removeprefix(base_url)
    return path if _PATH.fullmatch(path) else uri


def write_as_paths(tree: object, base_url: str) -> None:
    _change_concepts(tree, lambda uri: as_path(uri, base_url))


def read_as_uris(document: Block, base_url: str) -> None:
    def whole(text: Text) -> Text:
        uri = Text(base_url + text if _PATH.fullmatch(text) else text)
        vars(uri).update(vars(text))
        return uri

    _change_concepts(document, whole)


def _change_concepts(node: Any, change: Callable[[Any], str]) -> None:
    if isinstance(node, list):
        for each in node:
            _change_concepts(each, change)
    elif isinstance(node, dict):
        # Beside other keys, 'uri' is a companion, and names a source.
        keys = ("uri",) if node.keys() <= set(CONCEPT_KEYS) else ("concept", "within")
        for key, value in node.items():
            if key in keys and isinstance(value, str):
                node[key] = change(value)
            else:
                _change_concepts(value, change)
