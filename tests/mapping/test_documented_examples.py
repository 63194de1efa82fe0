import csv
import io
import json
import re
from pathlib import Path

import jsonschema
import pytest

from lodgw.mapping import lido
from lodgw.mapping.bookmarks import BOOKMARKS
from lodgw.mapping.compiler import MAPPING_KEYS
from lodgw.mapping.conditions import COMPARISONS, CONDITION_KEYS
from lodgw.mapping.document import read_document
from lodgw.mapping.elements import STRUCTURE_KEYS
from lodgw.mapping.functions import FUNCTIONS
from lodgw.mapping.json_schema import PUBLISHED, mapping_schema
from lodgw.mapping.overriding import CORRECTION_KEYS
from lodgw.mapping.values import VALUE_KEYS
from tests.support import official
from tests.support.mapping import mapped, texts

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/mappings.md").read_text(encoding="utf-8")


def examples():
    item = mapping = None
    for block in re.finditer(r"^```(\w+)\n(.*?)^```", PAGE, re.S | re.M):
        kind, text = block.groups()
        if kind == "csv":
            item = next(csv.DictReader(io.StringIO(text)))
        elif kind == "xml":
            item = text
        elif kind == "yaml":
            mapping = text
        elif kind == "result":
            yield pytest.param(item, mapping, text, id=f"line-{PAGE.count(chr(10), 0, block.start()) + 1}")


@pytest.mark.parametrize(("item", "mapping", "result"), list(examples()))
def test_an_example_gives_what_the_page_shows(item, mapping, result):
    record = mapped(mapping, item)
    expected = {
        path: values.strip().split(" · ") if values else []
        for path, _, values in (line.partition(":") for line in result.splitlines())
    }
    assert {path: texts(record, path) for path in expected} == expected
    assert lido.schema_problems(record, None) == []
    jsonschema.validate(read_document(mapping), mapping_schema())


def test_the_examples_are_valid_by_the_official_schemas(reference):
    for example in examples():
        record = mapped(example.values[1], example.values[0])
        official.assert_valid("lido-1.0", record)
        official.assert_valid("lido-1.1", record)


def test_every_mapping_on_the_page_is_run():
    assert PAGE.count("```yaml\n") == len(list(examples())) > 10


def test_every_construct_is_on_the_page():
    keys = {
        *MAPPING_KEYS,
        *VALUE_KEYS,
        *STRUCTURE_KEYS,
        *CORRECTION_KEYS,
        *FUNCTIONS,
        *COMPARISONS,
        *BOOKMARKS,
    }
    assert [key for key in keys if not re.search(rf"[`{{ ]{key}[`:]", PAGE)] == []


def test_the_published_json_schema_is_the_compiler_s_language():
    schema = json.loads(PUBLISHED.read_text(encoding="utf-8"))
    assert schema == mapping_schema(), "run python -m lodgw.mapping.json_schema"
    jsonschema.Draft202012Validator.check_schema(schema)
    assert set(schema["properties"]) == set(MAPPING_KEYS)
    assert set(schema["$defs"]["value"]["anyOf"][-1]["properties"]) == set(VALUE_KEYS)
    assert set(schema["$defs"]["condition"]["properties"]) == set(CONDITION_KEYS)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"fields": {"title": {"form": "title"}}}, schema)
