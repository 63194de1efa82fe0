"""Conditions, as XPath tests."""

import unicodedata
from collections.abc import Callable
from dataclasses import replace

from lodgw.mapping.document import Block, Tree, as_block, as_flag, as_list, as_text, required
from lodgw.mapping.mistakes import mistake
from lodgw.mapping.scope import Scope, Values
from lodgw.mapping.xpath import literal

COMPARISONS = {
    "equals": "{} = {}",
    "contains": "contains({}, {})",
    "starts_with": "starts-with({}, {})",
    "ends_with": "ends-with({}, {})",
    "matches": "matches({}, {})",
}
_TESTS = (*COMPARISONS, "exists")
TESTS = (*_TESTS, *(f"not_{test}" for test in _TESTS))
CONNECTIVES = ("and", "or", "not")
CONDITION_KEYS = (*TESTS, *CONNECTIVES, "from", "ignore_case")

# Conditions hold values, and values hold conditions.
ValueCompiler = Callable[[Tree, Scope], Values]


def condition(node: Tree, scope: Scope, values_of: ValueCompiler) -> str:
    """Several tests in one block must all hold. A test holds if any value of the source passes it."""
    if not isinstance(node, Block):
        raise mistake(node, "This is no condition.", "Write {from: …, equals: …} or {exists: …}.")
    block = as_block(node, "A condition", CONDITION_KEYS)
    scope = replace(scope, paired=False)
    tests = []
    for key, argument in block.items():
        if key in CONNECTIVES:
            parts = [condition(part, scope, values_of) for part in as_list(argument)]
            if not parts:
                raise mistake(key, f"'{key}' has no conditions.", "List them under it.")
            joined = (" and " if key == "and" else " or ").join(parts)
            tests.append(f"not({joined})" if key == "not" else f"({joined})")
        elif key in TESTS:
            test = _test(key.removeprefix("not_"), argument, block, scope, values_of)
            tests.append(f"not({test})" if key.startswith("not_") else test)
    if not tests:
        raise mistake(block, "The condition tests nothing.", f"Add one of: {', '.join(_TESTS)}.")
    return tests[0] if len(tests) == 1 else f"({' and '.join(tests)})"


def _test(name: str, argument: Tree, block: Block, scope: Scope, values_of: ValueCompiler) -> str:
    if name == "exists":
        if "from" not in block:
            return f"exists({values_of(argument, scope).filled})"
        function = "exists" if as_flag(argument, "'exists'") else "empty"
        return f"{function}({values_of(block['from'], scope).filled})"
    texts = values_of(required(block, "from", f"'{name}'"), scope).texts
    ignore_case = as_flag(block.get("ignore_case"), "'ignore_case'")
    alternatives = []
    for each in as_list(argument):
        wanted = as_text(each, f"What '{name}' compares with")
        composed = literal(unicodedata.normalize("NFC", wanted))
        if name == "matches":
            scope.compilation.check_pattern(wanted, f"matches('text', {composed})")
            alternatives.append(f"matches(., {composed}, '{'i' if ignore_case else ''}')")
        elif ignore_case:
            alternatives.append(COMPARISONS[name].format("lower-case(.)", f"lower-case({composed})"))
        else:
            alternatives.append(COMPARISONS[name].format(".", composed))
    if not alternatives:
        raise mistake(argument, f"'{name}' has nothing to compare with.", "Give a text or a list of texts.")
    return f"exists(lodgw:or-blank({texts}) ! normalize-unicode(.)[{' or '.join(alternatives)}])"
