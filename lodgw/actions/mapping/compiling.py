"""Making a mapping or an uploaded stylesheet ready to run on a dataset."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from lodgw.actions.context import Context
from lodgw.actions.items.source_shape import SourceItems
from lodgw.actions.limited import check_xslt
from lodgw.actions.mapping.schemas import schema_model
from lodgw.mapping.compiler import Compiled, Environment, compile_mapping
from lodgw.mapping.confinement import confined
from lodgw.mapping.document import decode
from lodgw.mapping.mistakes import MappingError
from lodgw.mapping.tables import Entry

_DECLARED_ENCODING = re.compile(rb"<\?xml[^>]*encoding=[\"']([\w-]+)")
_MAY_BE_RARE = re.compile(r"No item has|The prefix|The table has no column .*/")


def is_xslt(text: str) -> bool:
    return text.lstrip().startswith("<")


def text_of(data: bytes) -> str:
    """The text of an uploaded mapping or stylesheet. A stylesheet may declare another encoding."""
    if declared := _DECLARED_ENCODING.match(data):
        try:
            text = data.decode(declared[1].decode())
            return text.replace(declared[1].decode(), "UTF-8", 1) if declared[1].lower() != b"utf-8" else text
        except (LookupError, UnicodeError):
            return decode(data)
    text = decode(data)
    return re.sub(r"^(<\?xml[^>]*encoding=[\"'])[\w-]+", r"\1UTF-8", text)


def checked_xslt(context: Context, text: str) -> str:
    xslt = confined(text)
    check_xslt(context, xslt)
    return xslt


def compile_for(
    context: Context,
    text: str,
    items: SourceItems | None = None,
    source_name: str = "",
    matches: Mapping[str, Mapping[str, Entry]] | None = None,
) -> Compiled:
    """With items, the mapping's sources are checked against theirs."""
    environment = Environment(
        model_of=partial(schema_model, context),
        source_name=source_name,
        base_url=context.home.uris().base,
        matches=matches or {},
    )
    if not context.actor.local:
        environment = replace(environment, check_xslt=partial(check_xslt, context))
    if items is None:
        return compile_mapping(text, environment)
    shape = items.shape()
    try:
        return compile_mapping(text, replace(environment, shape=shape))
    except MappingError as error:
        if shape.complete or not any(_MAY_BE_RARE.match(each.cause) for each in error.mistakes):
            raise
    # What looks like a typing error may be an element that only a few items have.
    return compile_mapping(text, replace(environment, shape=items.shape(limit=None)))
