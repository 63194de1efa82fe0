"""The JSON Schema of a mapping's tree. `python -m lodgw.mapping.json_schema` writes the published file."""

import json
from typing import Any

from lodgw.mapping.bookmarks import BOOKMARKS
from lodgw.mapping.compiler import DATE_ORDERS
from lodgw.mapping.conditions import TESTS
from lodgw.mapping.functions import CASES, FUNCTIONS
from lodgw.mapping.steps import STAGES
from lodgw.resources import SHAPES

PUBLISHED = SHAPES / "mapping.schema.json"

Schema = dict[str, Any]


def _ref(name: str, description: str = "") -> Schema:
    return {"$ref": f"#/$defs/{name}", **({"description": description} if description else {})}


def _block(properties: Schema, *required: str) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False} | (
        {"required": list(required)} if required else {}
    )


def _named(values: Schema) -> Schema:
    return {"type": "object", "additionalProperties": values}


def _any(*choices: Schema) -> Schema:
    return {"anyOf": list(choices)}


def _list(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _some(items: Schema) -> Schema:
    return _any(items, _list(items))


_TEXT, _VALUE, _CONDITION, _ELEMENT = map(_ref, ("text", "value", "condition", "element"))


def _value() -> Schema:
    rule = {
        "from": _ref("value", "A column as typed in the header, or an XPath from the item."),
        "column": _ref("text", "A column, never read as XPath."),
        "xpath": _ref("text", "An XPath, never read as a column."),
        "value": _some(_TEXT) | {"description": "A constant."},
        "concept": _some(_ref("entry")) | {"description": "A concept as a constant."},
        "template": _ref("text", "A text with {source} placeholders."),
        "concat": _ref("value", "Values joined into one text."),
        "separator": _ref("text", "Between the parts of 'concat'. A space if absent."),
        "first": _ref("value", "The first of these values that is not blank."),
        "if": _CONDITION,
        "then": _VALUE,
        "else": _VALUE,
        "for_each": _ref("text", "Work the value out inside each of these elements."),
        "split": _ref("split", "One value for each part."),
        "functions": _some(_ref("function")),
        "table": _any(_TEXT, _ref("table")) | {"description": "A value table, or the name of one."},
        "otherwise": _ref("entry", "For inputs that the table lacks. They stay as they are if absent."),
        "vocabulary": _ref("text", "The loaded vocabulary whose concepts the values are matched to."),
        "within": _ref("text", "The URI of the scheme, branch or collection that matches must be in."),
        "distinct": _ref("flag", "Leave out repeats."),
        "join": _ref("text", "Join the values into one, with this between them."),
        "default": _ref("value", "A constant, or a value, for items that give none."),
        "language": _ref("value", "The language of the values."),
        "uri": _ref("value", "The identifier of each value."),
        "role": _ref("value", "The role of each actor."),
        "earliest": _ref("value", "The start of a date, or an actor's birth."),
        "latest": _ref("value", "The end of a date, or an actor's death."),
    }
    return _any(_TEXT, _list(_VALUE), _block(rule))


def _function() -> Schema:
    calls = {
        name: (_block(dict.fromkeys(each.keys, _TEXT)) if each.keys else _TEXT)
        | {"description": each.description}
        for name, each in FUNCTIONS.items()
    }
    calls |= {name: _ref("split", FUNCTIONS[name].description) for name in ("split", "tokenize")}
    calls["case"] = {"enum": list(CASES), "description": FUNCTIONS["case"].description}
    return _any(
        {"enum": ["trim", "earliest", "latest", "uri"]},
        _block(calls) | {"minProperties": 1, "maxProperties": 1},
    )


def _definitions() -> Schema:
    tests = {name: _VALUE if name.endswith("exists") else _some(_TEXT) for name in TESTS}
    connectives = dict.fromkeys(("and", "or", "not"), _some(_CONDITION))
    structure = {"text": _VALUE, "attributes": _named(_VALUE), "elements": _named(_ELEMENT)}
    for_each = {"for_each": _any(_TEXT, _named(_VALUE)), "if": _CONDITION}
    return {
        "text": {
            "type": ["string", "number", "boolean", "null"],
            "description": "Any scalar; it is read as text.",
        },
        "flag": {"enum": ["yes", "no", "true", "false", True, False]},
        "entry": _any(_TEXT, _block({"uri": _TEXT, "label": _TEXT, "language": _TEXT})),
        "table": _named(_ref("entry")),
        "split": _any(_some(_TEXT), _block({"on": _some(_TEXT), "pattern": _TEXT, "pick": _TEXT})),
        "function": _function(),
        "condition": _block({"from": _VALUE, **tests, "ignore_case": _ref("flag"), **connectives}),
        "value": _value(),
        "element": _any(
            _VALUE,
            _list(_ELEMENT),
            _block(for_each | structure),
            _block(for_each | {"then": _ELEMENT, "else": _ELEMENT}),
        ),
        "correction": _block({"add": _ELEMENT, "edit": _VALUE, "remove": _any({"const": "all"}, _CONDITION)}),
    }


def mapping_schema() -> Schema:
    step = _block({"name": _TEXT, "on": {"enum": list(STAGES)}, "options": _named(_TEXT)}, "name")
    fields = {key: _ref("value", each.description) | {"title": each.label} for key, each in BOOKMARKS.items()}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "lodgw mapping",
        **_block(
            {
                "target": _ref("text", "lido, lido-1.0, lido-1.1 or a registered schema."),
                "description": _TEXT,
                "namespaces": _named(_TEXT),
                "dates": {"enum": list(DATE_ORDERS), "description": "How 3/4/1920 is read."},
                "copy": _ref("flag", "Copy the item, and override what the mapping names."),
                "filters": _some(_block({"keep": _CONDITION, "drop": _CONDITION})),
                "steps": _some(_any(_TEXT, step)),
                "fields": _block(fields),
                "elements": _named(_any(_ELEMENT, _ref("correction"))),
                "tables": _named(_any(_ref("table"), {"enum": ["", None]})),
            }
        ),
        "$defs": _definitions(),
    }


if __name__ == "__main__":
    PUBLISHED.write_text(json.dumps(mapping_schema(), indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
