// The form of a condition: a test, or a group of conditions, nested as deep as one likes.

import { h } from "../dom.js";
import { asBlock, asFlag, asList, isText, isYes, merged } from "../ref.js";
import { state, unfold } from "../store.js";
import { firstSource } from "../wording.js";
import { checkbox, line, remover, select, sourceBox, textsForm, tool } from "./controls.js";
import { valueForm } from "./value.js";

const TESTS = {
  equals: "is", not_equals: "is not", contains: "contains", not_contains: "does not contain",
  starts_with: "starts with", not_starts_with: "does not start with", ends_with: "ends with",
  not_ends_with: "does not end with", matches: "matches the pattern", not_matches: "does not match the pattern",
  exists: "is not empty", not_exists: "is empty",
};
const GROUPS = { and: "All of these", or: "Any of these", not: "None of these" };

const operators = (block) => Object.keys(block).filter((key) => key in TESTS || key in GROUPS);
const isExistence = (test) => test.endsWith("exists");

/** A block with several tests means them all, and `exists` may be a flag beside `from`. */
function simplified(node) {
  const block = asBlock(node);
  const keys = operators(block);
  const alone = (key) => {
    if (key in GROUPS) return { [key]: block[key] };
    if (!isExistence(key)) return merged({}, { from: block.from ?? "", [key]: block[key], ignore_case: block.ignore_case });
    if (!("from" in block)) return { [key]: block[key] };
    return { [isYes(block[key]) === (key === "exists") ? "exists" : "not_exists"]: block.from };
  };
  if (!keys.length) return { from: block.from ?? "", equals: "" };
  return keys.length === 1 ? alone(keys[0]) : { and: keys.map(alone) };
}

function withTest(block, test) {
  const [old] = operators(block);
  const source = isExistence(old) ? block[old] : block.from;
  if (isExistence(test)) return { [test]: source };
  return merged({}, { from: source, [test]: isExistence(old) ? "" : block[old], ignore_case: block.ignore_case });
}

function another(block) {
  const [key] = operators(block);
  if (key in GROUPS) return another(simplified(asList(block[key]).at(-1)));
  return { from: firstSource(isExistence(key) ? block[key] : block.from), contains: "" };
}

function testForm(ref, test, scope, controls) {
  const source = ref.at(isExistence(test) ? test : "from").through((node) => node, (node) => node ?? "");
  const wholeKey = `whole:${ref.key}`;
  const isPlain = isText(source.get()) && !state.unfolded.has(wholeKey);
  const joiner = (word) => tool(ref, `${word}…`, () => ref.set({ [word]: [ref.get(), another(ref.get())] }), { class: "is-quiet" });
  return h(".test", {},
    !isPlain && valueForm(source, { ...scope, isInner: true, allowed: null }),
    line(isPlain && sourceBox(source, "Tested source", scope, { bare: true }),
      select(ref.through(() => test, (chosen) => withTest(ref.get(), chosen)), "Test", TESTS, { bare: true }),
      !isExistence(test) && textsForm(ref.at(test), "Text", "or this…"), controls),
    line(!isExistence(test) && checkbox(asFlag(ref.at("ignore_case")), "Ignore case"), joiner("and"), joiner("or"),
      isPlain && tool(ref, "Refine the source", () => unfold(wholeKey), { class: "is-quiet" })));
}

function groupForm(ref, word, scope, controls) {
  // A group that is down to one condition is that condition, unless it negates it.
  const list = ref.through((block) => block[word], (node) =>
    (word !== "not" && !Array.isArray(node) ? node : { [word]: node }));
  const members = list.members();
  return h(".condition-group", { role: "group", "aria-label": GROUPS[word] },
    line(select(ref.through(() => word, (chosen) => ({ [chosen]: asList(list.get()) })), "Group", GROUPS, { bare: true }), controls),
    members.map((member) => conditionForm(member, scope, members.length > 1 && remover(member, "Remove this condition"))),
    line(tool(ref, "Add a test", () => list.append(another(ref.get())))));
}

export function conditionForm(place, scope, controls) {
  const ref = place.through(simplified, (block) => block);
  const [key] = operators(ref.get());
  return (key in GROUPS ? groupForm : testForm)(ref, key, scope, controls);
}
