"""Steps of the user's own: Python functions that installed packages offer under an entry point."""

import functools
from collections.abc import Callable, Mapping
from importlib.metadata import entry_points
from typing import NamedTuple

from lxml import etree

from lodgw.mapping.document import Block, Text, Tree, as_block, as_choice, as_text, required
from lodgw.mapping.mistakes import mistake, nearest

GROUP = "lodgw.steps"
STEP_KEYS = ("name", "on", "options")
STAGES = ("item", "record")

StepFunction = Callable[[etree._Element, Mapping[str, str]], etree._Element | None]


class Step(NamedTuple):
    name: str
    # 'item' runs before the XSLT, 'record' on its result.
    on: str = "item"
    options: tuple[tuple[str, str], ...] = ()
    # Of the package, so that an upgrade reworks the records.
    version: str = ""


def read_step(node: Tree) -> Step:
    block = Block(name=node) if isinstance(node, Text) else as_block(node, "A step", STEP_KEYS)
    name = as_text(required(block, "name", "A step"), "A step's name")
    installed = {point.name: point for point in entry_points(group=GROUP)}
    if name not in installed:
        remedy = nearest(name, installed) or f"Install the package that offers it under '{GROUP}'."
        raise mistake(name, f"No step '{name}' is installed.", remedy)
    options = as_block(block.get("options", Text()), "'options'")
    package = installed[name].dist
    return Step(
        str(name),
        str(as_choice(block.get("on", Text("item")), "'on'", STAGES)),
        tuple((str(key), str(as_text(value, f"The option '{key}'"))) for key, value in options.items()),
        package.version if package else "",
    )


@functools.cache
def step_function(name: str) -> StepFunction:
    function: StepFunction = entry_points(group=GROUP)[name].load()
    return function
