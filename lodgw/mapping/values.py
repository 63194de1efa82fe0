"""Values: where they come from, and what is done to them on the way."""

import re
from dataclasses import replace
from typing import TypeGuard

from lodgw.mapping import conditions
from lodgw.mapping.document import Block, Items, Text, Tree, as_block, as_flag, as_list, as_text
from lodgw.mapping.functions import FUNCTIONS, applied
from lodgw.mapping.mistakes import mistake
from lodgw.mapping.scope import Scope, Values, constant
from lodgw.mapping.tables import Entry, VocabularyField, read_entry
from lodgw.mapping.xpath import literal

SOURCE_KEYS = ("from", "column", "xpath", "value", "concept", "template", "concat", "first", "then")
COMPANIONS = ("language", "uri", "role", "earliest", "latest")
VALUE_KEYS = (
    *SOURCE_KEYS,
    *("if", "else", "for_each", "separator", "split", "functions", "table", "otherwise", "vocabulary"),
    *("within", "distinct", "join", "default"),
    *COMPANIONS,
)
_NEEDS = {"then": "if", "else": "if", "separator": "concat", "otherwise": "table", "within": "vocabulary"}
_PLACEHOLDER = re.compile(r"(\{\{|\}\}|\{[^{}]*\})")


def condition(node: Tree, scope: Scope) -> str:
    return conditions.condition(node, scope, values_of)


def values_of(node: Tree, scope: Scope) -> Values:
    if isinstance(node, Text):
        return _selected(node, "from", scope)
    if isinstance(node, Items):
        return _listed([values_of(each, scope) for each in node])
    for key in node:
        if key in FUNCTIONS and key not in VALUE_KEYS:
            raise mistake(key, f"'{key}' is a function.", "List it under 'functions'.")
    block = as_block(node, "A value", VALUE_KEYS)
    for key, needed in _NEEDS.items():
        if key in block and needed not in block:
            other = " To divide a text, write 'split'." * (key == "separator")
            remedy = f"Add '{needed}', or remove it.{other}"
            raise mistake(block.key(key), f"'{key}' goes with '{needed}'.", remedy)
    inner, elements = scope, ""
    if "for_each" in block:
        inner, elements = scope.within(as_text(block["for_each"], "'for_each'"))
    values = _conditional(block, inner)
    if elements:
        code = f"lodgw:or-blank({values.code})" if scope.paired else values.code
        values = Values(f"(for {inner.place.variable} in {elements} return {code})", values.rich)
    if as_flag(block.get("distinct"), "'distinct'"):
        values = Values(f"lodgw:distinct({values.code})", values.rich, values.constant)
    if "default" in block:
        default = _constant_or_value(block["default"], scope)
        values = first_of([values, default])
    return values


def paired(values: Values, part: str, companions: Values) -> Values:
    """Give each value the companion at its position. A lone language or constant goes with all of them."""
    texts = companions.texts
    if part == "uri" and companions.rich:
        texts = f"{companions.code} ! (lodgw:part(., 'uri'), lodgw:text(.))[1]"
    function = "lodgw:all-with" if part == "language" or companions.constant else "lodgw:paired"
    # A role stays whole, as it may be a concept or have a language.
    code = f"{function}({values.code}, '{part}', {companions.code if part == 'role' else texts})"
    return Values(code, True, values.constant and companions.constant)


def _conditional(block: Block, scope: Scope) -> Values:
    test = condition(block["if"], scope) if "if" in block else ""
    companions = [key for key in COMPANIONS if key in block]
    pairing = replace(scope, paired=scope.paired or bool(companions))
    values = _source(block, pairing)
    if test:
        other = (
            values_of(block["else"], pairing) if "else" in block else Values("''" if pairing.paired else "()")
        )
        values = Values(f"(if ({test}) then {values.code} else {other.code})", values.rich or other.rich)
    values = _changed(values, block, scope)
    for key in companions:
        values = paired(values, key, values_of(block[key], replace(pairing, name=f"{scope.name}.{key}")))
    return values


def _source(block: Block, scope: Scope) -> Values:
    given = [key for key in SOURCE_KEYS if key in block]
    if len(given) != 1:
        if given:
            cause = f"The value has both '{given[0]}' and '{given[1]}'."
            raise mistake(block, cause, "Keep one; a list of values or 'first' takes several.")
        raise mistake(block, "The value has no source.", f"Add one of: {', '.join(SOURCE_KEYS)}.")
    key, node = given[0], block[given[0]]
    if key in ("column", "xpath"):
        return _selected(as_text(node, f"'{key}'"), key, scope)
    if key == "value":
        return _listed([constant(as_text(each, "A constant").strip()) for each in as_list(node)])
    if key == "concept":
        return _listed([_concept(each) for each in as_list(node)])
    if key == "template":
        return _template(as_text(node, "A template"), scope)
    if key == "concat":
        return _concatenated(as_list(node), as_text(block.get("separator", Text(" ")), "'separator'"), scope)
    if key == "first":
        return first_of([values_of(each, scope) for each in as_list(node)] or [Values("()")])
    return values_of(node, scope)


def _selected(text: Text, kind: str, scope: Scope) -> Values:
    if text in scope.variables and text != "$item":
        return scope.variables[text]
    selection = scope.select(text, kind)
    rich = not (selection.is_column or scope.compilation.sources.shape.columns)
    code = f"lodgw:{'values' if rich else 'texts'}({selection.code})"
    return Values(f"lodgw:or-blank({code})" if scope.paired else code, rich)


def _listed(parts: list[Values]) -> Values:
    if len(parts) == 1:
        return parts[0]
    code = f"({', '.join(part.code for part in parts)})"
    return Values(code, any(part.rich for part in parts), all(part.constant for part in parts))


def first_of(parts: list[Values]) -> Values:
    code = parts[-1].code
    for part in reversed(parts[:-1]):
        code = f"lodgw:or-else({part.code}, {code})"
    return Values(code, any(part.rich for part in parts), all(part.constant for part in parts))


def _concept(node: Tree) -> Values:
    entry = Entry("", node.strip()) if isinstance(node, Text) else read_entry(node, "A concept")
    return Values(entry.code, rich=True, constant=True)


def _constant_or_value(node: Tree, scope: Scope) -> Values:
    return constant(node.strip()) if isinstance(node, Text) else values_of(node, scope)


def _concatenated(nodes: list[Tree], separator: str, scope: Scope) -> Values:
    parts = [values_of(node, replace(scope, paired=False)) for node in nodes]
    listed = ", ".join(
        literal(str(node["value"])) if _is_padded(node) else part.texts
        for node, part in zip(nodes, parts, strict=True)
    )
    code = f"lodgw:joined(({listed}), {literal(separator)})"
    data = [part for part in parts if not part.constant]
    if data and len(data) < len(parts):
        code = f"(if (exists({_listed(data).filled})) then {code} else '')"
    return Values(code, constant=not data)


def _is_padded(node: Tree) -> TypeGuard[Block]:
    """Spaces around a constant count when it is concatenated."""
    return isinstance(node, Block) and list(node) == ["value"] and isinstance(node["value"], Text)


def _template(template: Text, scope: Scope) -> Values:
    is_link = bool(re.match(r"https?://[^{]*/", template))
    pieces: list[str] = []
    slots: list[str] = []
    in_query = False
    for position, piece in enumerate(_PLACEHOLDER.split(template)):
        if position % 2 and piece not in ("{{", "}}"):
            source = Text(piece[1:-1].strip())
            source.line = template.line
            slots.append(_selected(source, "from", replace(scope, paired=False)).texts)
            slot = f"?{len(slots)}"
            pieces.append(f"lodgw:in-{'query' if in_query else 'path'}({slot})" if is_link else slot)
        elif not position % 2 and set(piece) & set("{}"):
            raise mistake(
                template, "A brace in the template has no partner.", "Write {{ or }} for a brace itself."
            )
        elif piece:
            in_query = in_query or "?" in piece
            pieces.append(literal(piece[0] if position % 2 else piece))
    text = " || ".join(pieces) or "''"
    if not slots:
        return Values(f"({text})", constant=True)
    return Values(f"lodgw:rows([{', '.join(slots)}]) ! (if (?* = '') then '' else {text})")


def _changed(values: Values, block: Block, scope: Scope) -> Values:
    calls = [Block({block.key("split"): block["split"]})] if "split" in block else []
    for call in (*calls, *as_list(block.get("functions"))):
        values = applied(values, call, scope.compilation)
    if "table" in block or "vocabulary" in block:
        values = _looked_up(values, block, scope)
    if "join" in block:
        if as_flag(block.get("distinct"), "'distinct'"):
            values = values._replace(code=f"lodgw:distinct({values.code})")
        separator = literal(as_text(block["join"], "'join'"))
        values = Values(f"lodgw:joined({values.texts}, {separator})", constant=values.constant)
    return values


def _looked_up(values: Values, block: Block, scope: Scope) -> Values:
    tables = scope.compilation.tables
    entries = tables.entries(block.get("table"))
    if "vocabulary" in block:
        if "otherwise" in block:
            cause = "'otherwise' would leave nothing for the vocabulary to match."
            raise mistake(block.key("otherwise"), cause, "Remove one of the two.")
        name = _register(values, block, entries, scope)
        code = f"lodgw:matched(., {tables.variable(entries, name)}, {literal(name)})"
    else:
        otherwise = read_entry(block["otherwise"], "'otherwise'").code if "otherwise" in block else "."
        code = f"lodgw:translated(., {tables.variable(entries)}, {otherwise})"
    return Values(f"{values.code} ! {code}", True, values.constant)


def _register(values: Values, block: Block, entries: dict[str, Entry], scope: Scope) -> str:
    fields = scope.compilation.vocabulary_fields
    name, count = scope.name, 1
    while any(each.name == name for each in fields):
        count += 1
        name = f"{scope.name}-{count}"
    vocabulary, within = (as_text(block.get(key, Text()), f"'{key}'") for key in ("vocabulary", "within"))
    if not vocabulary:
        raise mistake(vocabulary, "'vocabulary' is empty.", "Give the id of a loaded vocabulary.")
    fields.append(
        VocabularyField(name, str(vocabulary), str(within), entries, scope.way + values.texts, block)
    )
    return name
