"""The functions that change a value. Each gives an XPath from the text `.` to the new text."""

import re
from collections.abc import Callable
from typing import NamedTuple

from lodgw.mapping.document import Block, Items, Text, Tree, as_block, as_choice, as_flag, as_text, required
from lodgw.mapping.mistakes import Mistake, mistake, nearest
from lodgw.mapping.scope import Compilation, Values
from lodgw.mapping.xpath import literal

CASES = {
    "upper": "upper-case(.)",
    "lower": "lower-case(.)",
    "sentence": "lodgw:sentence-case(.)",
    "title": "lodgw:title-case(.)",
}
# A word processor's quotes, or an escape outside the double quotes that would give it its meaning.
_MISQUOTED = re.compile(r"[“„‘«].+[”“’»]|\\[nt]")


class Function(NamedTuple):
    """`keys` are the named arguments. Without any, the function takes one text or nothing."""

    description: str
    compile: Callable[[Tree, Compilation], str]
    keys: tuple[str, ...] = ()


def _mark(argument: Tree, what: str) -> str:
    if not as_text(argument, what):
        raise mistake(argument, f"{what} needs a text to look for.", 'Put it in quotes, such as ", " or "|".')
    return literal(str(argument))


def _number(argument: Tree, what: str, pattern: str = r"[1-9][0-9]{0,5}") -> int:
    if not re.fullmatch(pattern, as_text(argument, what)):
        raise mistake(argument, f"{what} cannot be '{argument}'.", "Write a whole number; the first is 1.")
    return int(str(argument))


def _substring(argument: Tree, _compilation: Compilation) -> str:
    block = as_block(argument, "substring")
    start = _number(block.get("start", Text("1")), "'start'")
    if "end" in block and "length" in block:
        raise mistake(block, "substring has both 'end' and 'length'.", "Keep one.")
    if "end" in block:
        if (end := _number(block["end"], "The end")) < start:
            raise mistake(block["end"], "substring ends before it starts.", "Give 'length' for a count.")
        return f"substring(., {start}, {end - start + 1})"
    length = f", {_number(block['length'], 'The length')}" if "length" in block else ""
    return f"substring(., {start}{length})"


def _between(argument: Tree, _compilation: Compilation) -> str:
    block = as_block(argument, "between")
    after, before = (_mark(required(block, key, "between"), f"'{key}'") for key in ("after", "before"))
    return f"substring-before(substring-after(., {after}), {before})"


def _split(argument: Tree, compilation: Compilation) -> str:
    block = argument if isinstance(argument, Block) else Block(on=argument)
    if "pattern" in block:
        pattern = as_text(block["pattern"], "'pattern'")
        compilation.check_pattern(pattern, f"tokenize('text', {literal(pattern)})")
    else:
        marks = required(block, "on", "split")
        marks_listed = marks if isinstance(marks, Items) and marks else [marks]
        for mark in marks_listed:
            _mark(mark, "split")
            if _MISQUOTED.fullmatch(str(mark)):
                cause = f"split looks for these very characters: {mark}"
                remedy = 'If that is not meant, write straight double quotes, as in ";" or "\\n".'
                compilation.sources.warnings.append(Mistake(mark.line, cause, remedy))
        pattern = Text(
            "|".join(_plain_pattern(str(mark)) for mark in sorted(marks_listed, key=len, reverse=True))
        )
    parts = f"lodgw:split(., {literal(pattern)})"
    if "pick" not in block:
        return parts
    if block["pick"] == "last":
        return f"{parts}[last()]"
    pick = _number(block["pick"], "'pick'", r"-?[1-9][0-9]{0,5}")
    return f"string({parts}[{pick if pick > 0 else f'last() - {-pick - 1}'}])"


def _plain_pattern(text: str) -> str:
    return re.sub(r"([\\|.?*+(){}\[\]^$])", r"\\\1", text)


def _replace(argument: Tree, compilation: Compilation) -> str:
    block = as_block(argument, "replace")
    replacement = literal(as_text(block.get("with", Text()), "'with'"))
    flags = "i" if as_flag(block.get("ignore_case"), "'ignore_case'") else ""
    if "pattern" not in block:
        return (
            f"replace(., {_mark(required(block, 'text', 'replace'), 'replace')}, {replacement}, 'q{flags}')"
        )
    pattern = as_text(block["pattern"], "'pattern'")
    arguments = f"{literal(pattern)}, {replacement}, 's{flags}'"
    compilation.check_pattern(pattern, f"replace('text', {arguments})")
    return f"replace(., {arguments})"


def _trim(argument: Tree, _compilation: Compilation) -> str:
    if argument in ("yes", "true"):
        cause = f"'trim: {argument}' would take these letters off both ends."
        raise mistake(argument, cause, "Write 'trim' alone.")
    characters = re.sub(r"([\\\[\]^-])", r"\\\1", as_text(argument, "trim"))
    if not characters:
        return "normalize-space(.)"
    ends = rf"^[\s{characters}]+|[\s{characters}]+$"
    return f"replace(., {literal(ends)}, '')"


def _date_end(position: int) -> Callable[[Tree, Compilation], str]:
    return lambda _, compilation: f"string(lodgw:date-span(., {literal(compilation.date_order)})[{position}])"


_SPLIT_KEYS = ("on", "pattern", "pick")
FUNCTIONS = {
    "substring": Function(
        "The characters from one position to another.", _substring, ("start", "end", "length")
    ),
    "before": Function(
        "The text before a mark.", lambda mark, _: f"lodgw:before(., {_mark(mark, 'before')})"
    ),
    "after": Function(
        "The text after a mark.", lambda mark, _: f"substring-after(., {_mark(mark, 'after')})"
    ),
    "between": Function("The text between two marks.", _between, ("after", "before")),
    "split": Function("One value for each part, or the part that is picked.", _split, _SPLIT_KEYS),
    "tokenize": Function("Another name for split.", _split, _SPLIT_KEYS),
    "replace": Function(
        "Replaces a text or a pattern.", _replace, ("text", "pattern", "with", "ignore_case")
    ),
    "trim": Function("Tidies white space, or takes these characters off both ends.", _trim),
    "case": Function(
        "Upper, lower, sentence or title case.", lambda case, _: CASES[as_choice(case, "case", CASES)]
    ),
    "earliest": Function("The start of a date, in ISO 8601.", _date_end(1)),
    "latest": Function("The end of a date, in ISO 8601.", _date_end(2)),
    "uri": Function("The URI of a concept, in place of its label.", lambda *_: "lodgw:uri(.)"),
}


def applied(values: Values, call: Tree, compilation: Compilation) -> Values:
    """`call` is a function's name, or a block of the name and its argument."""
    if isinstance(call, Items) or (isinstance(call, Block) and len(call) != 1):
        raise mistake(call, "Each entry of 'functions' is one function.", "Write them as a list, in order.")
    name, argument = next(iter(call.items())) if isinstance(call, Block) else (call, Text())
    if name not in FUNCTIONS:
        raise mistake(name, f"There is no function '{name}'.", nearest(name, FUNCTIONS))
    if isinstance(call, Text):
        argument.line = call.line
    if name in ("earliest", "latest", "uri") and argument:
        raise mistake(name, f"{name} takes no argument.", f"Write '{name}' alone.")
    function = FUNCTIONS[name]
    named = function.keys and (isinstance(argument, Block) or function.compile is not _split)
    if named and not as_block(argument, name, function.keys):
        raise mistake(name, f"{name} needs arguments.", f"It takes: {', '.join(function.keys)}.")
    code = function.compile(argument, compilation)
    if name == "uri" or not values.rich:
        return Values(f"{values.code} ! {code}", constant=values.constant)
    return Values(f"{values.code} ! lodgw:with-text(., lodgw:text(.) ! {code})", True, values.constant)
