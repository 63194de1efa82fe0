"""Showing a query the dataset that the embedded store would: the merge as its default graph, and as its
named graphs only ours. A store has others, such as the merge itself and its own configuration."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from lodgw.graph.provenance import ADDITIONS
from lodgw.graph.remote.tokens import is_iri

_FRAGMENTS = ("graph", *ADDITIONS)
_NOTHING = "<urn:lodgw:nothing>"


def is_ours(variable: str) -> str:
    """A SPARQL condition on the name of a graph."""
    return f'REGEX(STR({variable}), "#({"|".join(_FRAGMENTS)})$")'


def _may_be_ours(token: str) -> bool:
    return token[:-1].rpartition("#")[2] in _FRAGMENTS


class Confined(NamedTuple):
    # SELECT, ASK, CONSTRUCT or DESCRIBE.
    form: str
    # For DESCRIBE, which each store answers in its own way, a SELECT of the resources to describe.
    text: str
    # The graphs that make up the default graph, if the query names any.
    default_graphs: list[str]
    # The IRIs and variables after DESCRIBE.
    described: list[str]


def confine(
    tokens: list[str], merge: str, given: Sequence[Sequence[str]], exists: Callable[[str], bool]
) -> Confined:
    """`given` are the protocol's default and named graphs, which replace the query's own."""
    form = tokens[0]
    tokens, default, named = _without_dataset(tokens)
    if any(given):
        default, named = ([f"<{uri}>" for uri in uris] for uris in given)
    head, body = _halves(tokens)
    clauses: list[str] = []
    if default or named:
        # Some stores fetch a graph that they lack from its address.
        default, named = (
            [each for each in dict.fromkeys(graphs) if _may_be_ours(each) and exists(each)] or [_NOTHING]
            for graphs in (default, named)
        )
        clauses = [*(f"FROM {each}" for each in default), *(f"FROM NAMED {each}" for each in named)]
        merge = ""
    visible = named or None
    text = _spelled([*_scoped(head, merge, visible), *clauses, *_scoped(body, merge, visible)])
    return Confined(form, text, default, _targets(tokens) if form == "DESCRIBE" else [])


def _without_dataset(tokens: list[str]) -> tuple[list[str], list[str], list[str]]:
    rest: list[str] = []
    default: list[str] = []
    named: list[str] = []
    remaining = iter(tokens)
    for token in remaining:
        if token != "FROM":
            rest.append(token)
        elif (following := next(remaining)) == "NAMED":
            named.append(next(remaining))
        else:
            default.append(following)
    return rest, default, named


def _closing(tokens: list[str], start: int) -> int:
    depth = 0
    for position in range(start, len(tokens)):
        depth += (tokens[position] == "{") - (tokens[position] == "}")
        if not depth:
            break
    return position


def _halves(tokens: list[str]) -> tuple[list[str], list[str]]:
    """What comes before the dataset clauses, and what comes after them."""
    if tokens[0] == "CONSTRUCT":
        start = tokens.index("{")
        end = _closing(tokens, start) + 1
        # As one token, the template is not taken for a pattern.
        template = ["CONSTRUCT", _spelled(tokens[start:end])]
        return template, tokens[1:] if tokens[1] == "WHERE" else tokens[end:]
    if tokens[0] == "DESCRIBE":
        targets = _targets(tokens)
        body = tokens[1 + len(targets) :]
        variables = [each for each in targets if not is_iri(each)] or ["*"]
        return ["SELECT", *variables], body if body[:1] in (["WHERE"], ["{"]) else ["{", "}"]
    depth = 0
    for position, token in enumerate(tokens):
        depth += (token == "(") - (token == ")")
        if not depth and token in ("WHERE", "{"):
            return tokens[:position], tokens[position:]
    return tokens, []


def _targets(tokens: list[str]) -> list[str]:
    ends = (place for place, each in enumerate(tokens) if place and each[0] not in "<?$*")
    return tokens[1 : next(ends, len(tokens))]


def _scoped(tokens: list[str], merge: str, visible: list[str] | None) -> list[str]:
    written: list[str] = []
    # For each open brace, what follows its end.
    endings: list[str] = []
    in_values = False
    for position, token in enumerate(tokens):
        before = tokens[max(0, position - 2) : position]
        if token == "GRAPH":
            written.append("{ GRAPH")
        elif before[-1:] == ["GRAPH"] and is_iri(token):
            allowed = _may_be_ours(token) if visible is None else token in visible
            written.append(token if allowed else _NOTHING)
        elif token == "{":
            if before[:1] == ["GRAPH"]:
                endings.append("}" if is_iri(before[1]) else f"FILTER({is_ours(before[1])}) }}")
            elif merge and not endings and not in_values:
                written.append(f"{{ GRAPH <{merge}>")
                endings.append("}")
            else:
                endings.append("")
            written.append(token)
        elif token == "}":
            written += [token, endings.pop()]
        else:
            in_values = in_values or (token == "VALUES" and not endings)
            written.append(token)
    return written


def _spelled(tokens: Iterable[str]) -> str:
    """With spaces where people put them, since parsers do not all take one everywhere."""
    text: list[str] = []
    for token in filter(None, tokens):
        attached = token[0] in "@,)" or token == "^^" or text[-1:] in (["^^"], ["("])
        attached = attached or (token == "(" and text[-1][0].isupper())
        text += [token] if attached or not text else [" ", token]
    return "".join(text)
