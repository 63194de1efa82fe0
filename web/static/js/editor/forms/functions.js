// The forms of the functions, and what they make of some of the dataset's own values.

import { fill, h, live, note } from "../dom.js";
import { asBlock, asFlag, asList, isBlock, merged, optional } from "../ref.js";
import { post } from "../server.js";
import { state } from "../store.js";
import { functionName } from "../wording.js";
import { checkbox, line, remover, select, textBox, textsForm, tool } from "./controls.js";

const CASES = { upper: "UPPER CASE", lower: "lower case", sentence: "Sentence case", title: "Title Case" };
const same = (value) => value;

/** A choice between two keys for one argument, such as a plain text or a pattern. */
function either(block, label, choices) {
  const [usual, other] = Object.keys(choices);
  const key = other in asBlock(block.get()) ? other : usual;
  const chosen = block.through(() => key, (name) =>
    merged(asBlock(block.get()), { [key]: undefined, [name]: asList(block.at(key).get())[0] ?? "" }));
  return [key, select(chosen, label, choices, { bare: true })];
}

export function splitForm(ref) {
  const block = ref.through(
    (node) => (isBlock(node) ? node : { on: node ?? "" }),
    (node) => ("on" in node && Object.keys(node).length === 1 ? node.on : node),
  );
  const [key, choice] = either(block, "Split at", { on: "at the mark", pattern: "at the pattern" });
  return line(choice, key === "on" ? textsForm(block.at("on"), "Mark", "or…") : textBox(block.at(key), "Pattern", { bare: true }),
    textBox(optional(block.at("pick")), "Keep only this part", { bare: true, placeholder: "all, or 1, 2, last" }));
}

function substringForm(ref) {
  const [key, choice] = either(ref, "Up to", { end: "up to character", length: "for a length of" });
  return line(textBox(optional(ref.at("start")), "From character", { placeholder: "1" }), choice,
    textBox(optional(ref.at(key)), "End or length", { bare: true, placeholder: "the end" }));
}

function replaceForm(ref) {
  const [key, choice] = either(ref, "Look for", { text: "the text", pattern: "the pattern" });
  return line(choice, textBox(ref.at(key), "What to replace", { bare: true }), textBox(ref.at("with"), "With"),
    checkbox(asFlag(ref.at("ignore_case")), "Ignore case"));
}

const mark = (ref) => textBox(ref, "Mark", { bare: true, placeholder: "Mark" });
const FUNCTIONS = {
  trim: ["Trim", "", (ref) => textBox(ref, "Characters to take off the ends", { bare: true, placeholder: "spaces, or these characters" })],
  before: ["Text before", ",", mark],
  after: ["Text after", ",", mark],
  between: ["Text between", { after: "(", before: ")" }, (ref) => line(textBox(ref.at("after"), "After"), textBox(ref.at("before"), "Before"))],
  substring: ["Some characters", { start: "1", end: "4" }, substringForm],
  split: ["Split", ";", splitForm],
  replace: ["Replace", { text: "_", with: " " }, replaceForm],
  case: ["Change the case", "sentence", (ref) => select(ref, "Case", CASES, { bare: true })],
  earliest: ["Start of the date", ""],
  latest: ["End of the date", ""],
  uri: ["URI of the term", ""],
};
const ALIASES = { tokenize: "split" };
const LABELS = Object.fromEntries(Object.entries(FUNCTIONS).map(([name, [label]]) => [name, label]));

const callOf = (name, argument) => (argument === "" && FUNCTIONS[name]?.[1] === "" ? name : { [name]: argument });
const labelOf = (call) => LABELS[ALIASES[functionName(call)] ?? functionName(call)] ?? functionName(call);

export function functionsForm(ref) {
  const list = ref.through(same, (node) => (node === undefined ? node : asList(node)));
  const form = (member, index) => {
    const name = functionName(member.get());
    const known = ALIASES[name] ?? name;
    const argument = member.through((call) => asBlock(call)[name] ?? "", (value) => callOf(name, value));
    return h(".line.function", {},
      select(member.through(() => known, (chosen) => callOf(chosen, FUNCTIONS[chosen][1])), "Function", LABELS, { bare: true }),
      FUNCTIONS[known]?.[2]?.(argument),
      index > 0 && tool(member, "↑", () => list.swap(index - 1, index), { "aria-label": "Move up", title: "Move up", class: "is-quiet" }),
      remover(member, "Remove this function"));
  };
  return [list.members().map(form), line(tool(ref, "Add a function", () => list.append("trim")))];
}

// By the value's key: what was last asked, and its answer, which stays in view until the next has come.
const sampled = new Map();

export function samplesView(block) {
  const view = live("kept", ".tried", () => {
    const node = block.get();
    const request = { tree: state.doc.tree, path: block.path() };
    const known = sampled.get(block.key) ?? sampled.set(block.key, {}).get(block.key);
    const signature = JSON.stringify(request.tree[request.path[0]]?.[request.path[1]]);
    if (state.editable && known.signature !== signature && !state.doc.behind) {
      known.signature = signature;
      const labels = ["In your data", ...("split" in node ? ["Split"] : []), ...asList(node.functions).map(labelOf)];
      post("samples", request).then(({ rows }) => table(labels, rows), () => note("Samples appear once this value has no mistake."))
        .then((answer) => known.signature === signature && fill(known.view, (known.answer = answer)));
    }
    return known.answer ?? (state.editable && note("Trying it on your data…"));
  });
  sampled.get(block.key).view = view;
  return view;
}

function table(labels, rows) {
  if (!rows.length) return note("The first items have no value here to try it on.");
  const cell = (texts) => h("td", {}, texts.length ? texts.map((text) => h("bdi.sample", {}, text)) : h("span.note", {}, "nothing"));
  return h("table.grid", { "aria-label": "Sample results" },
    h("thead", {}, h("tr", {}, labels.map((label) => h("th", {}, label)))),
    h("tbody", {}, rows.map((row) => h("tr", {}, row.map(cell)))));
}
