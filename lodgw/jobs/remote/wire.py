"""What publisher and workers send each other: JSON, with bytes behind it."""

import json
from collections.abc import Sequence
from typing import Any

from lodgw.pipeline.outcome import Item, Outcome, Output

QUEUE = "invitations"
TASK = "lodgw.help"
PING_SECONDS = 1.0
# The name under which the recipe is fetched. A vocabulary's is its digest.
RECIPE = "recipe"

_SPAN = "$bytes"
_LENGTH_BYTES = 8

Message = dict[str, Any]


def encode(message: Message) -> bytes:
    tail = bytearray()

    def span(data: bytes) -> Message:
        tail.extend(data)
        return {_SPAN: [len(tail) - len(data), len(tail)]}

    head = json.dumps(message, default=span).encode()
    return len(head).to_bytes(_LENGTH_BYTES) + head + tail


def decode(encoded: bytes) -> Message:
    end = _LENGTH_BYTES + int.from_bytes(encoded[:_LENGTH_BYTES])
    tail = encoded[end:]
    message: Message = json.loads(
        encoded[_LENGTH_BYTES:end],
        object_hook=lambda found: tail[slice(*found[_SPAN])] if _SPAN in found else found,
    )
    return message


def items_from(rows: Sequence[Sequence[Any]]) -> list[Item]:
    return [Item(*row) for row in rows]


def outcomes_from(rows: Sequence[Sequence[Any]]) -> list[Outcome]:
    outcomes = (Outcome(*row) for row in rows)
    return [each._replace(output=Output(*each.output)) if each.output else each for each in outcomes]
