// Value tables and their entries. An entry is a text, a term, or nothing.

import { button, counted, dialog, h, includes, latestOnly, note, number, refill, searchBox } from "../dom.js";
import { asBlock, isBlock, isText, merged, optional, root } from "../ref.js";
import { post } from "../server.js";
import { emit, state } from "../store.js";
import { pickTerm } from "../term-picker.js";
import { entryLabel } from "../wording.js";
import { adder, line, remover, select, textBox, tool } from "./controls.js";

const ROWS = 50;

// As the stylesheet looks inputs up: spacing, and how an accent is encoded, do not count.
const tableKey = (text) => text.normalize("NFC").split(/[ \t\r\n]+/).filter(Boolean).join(" ");

/** The table of a value: its own, or the one that it names. */
export function tableOf(block) {
  const { table } = block.get();
  return isText(table) && table ? root.at("tables").at(table) : block.at("table");
}

export function entryAt(table, input) {
  const entries = asBlock(table.get());
  return table.at(Object.hasOwn(entries, input) ? input : Object.keys(entries).find((key) => tableKey(key) === input) ?? input);
}

const termBoxes = (term) => [
  textBox(optional(term.at("label")), "Label"),
  textBox(optional(term.at("uri")), "URI", { wide: true }),
  textBox(optional(term.at("language")), "Language", { placeholder: "en" }),
];

/** The constant terms of a value. A bare text is a URI here. */
export function conceptForm(ref) {
  const members = ref.members();
  return members.map((member) => line(
    termBoxes(member.through((node) => (isBlock(node) ? node : { uri: node }), (node) => node)),
    tool(member, "Pick a term…", () => pickTerm((term) => member.set(term))),
    members.length > 1 && remover(member, "Remove this term")));
}

/** What an input becomes. With no entry it stays as it is. */
function outputForm(ref, name, redraw = () => {}) {
  const entry = ref.get();
  const set = (value) => {
    ref.set(value);
    redraw();
  };
  const quiet = (label, onclick) => tool(ref, label, onclick, { class: "is-quiet", "aria-label": `${label}: ${name}` });
  const placeholder = entry === "" ? "Left out" : "Stays as it is";
  return line(
    isBlock(entry) ? termBoxes(ref) : textBox(optional(ref), `Output for ${name}`, { bare: true, wide: true, placeholder }),
    quiet("Term…", () => pickTerm(set)),
    entry === undefined || (isText(entry) && entry) ? quiet("Leave out", () => set("")) : quiet("Reset", () => set(undefined)));
}

/** With `block`, the value that uses the table, its inputs in the dataset are listed too. */
export function editTable(table, block, name = "") {
  const asked = { q: "", limit: ROWS, whole: false };
  const added = [];
  const [list, status] = [h("div"), h("div")];
  let found = { values: [], total: 0, complete: true };
  const draw = () => {
    const times = new Map(found.values.map((each) => [each.value, each.times]));
    const listed = Object.keys(asBlock(table.get())).map(tableKey).filter((input) => includes(input, asked.q));
    const inputs = [...new Set([...added, ...times.keys(), ...listed.slice(0, asked.limit)])];
    const row = (input) => h("tr", { "data-input": input }, h("th", { scope: "row" }, h("bdi", {}, input)),
      block && h("td.amount", {}, times.has(input) ? number(times.get(input)) : ""),
      h("td", {}, outputForm(entryAt(table, input), input, draw)));
    refill(list,
      inputs.length > 0 && h("table.grid", {},
        h("thead", {}, h("tr", {}, h("th", {}, "Input"), block && h("th.amount", {}, "Times"), h("th", {}, "Becomes"))),
        h("tbody", {}, inputs.map(row))),
      Math.max(found.total, listed.length) > asked.limit && button("Show more", () => ask({ limit: asked.limit * 4 })));
  };
  const show = latestOnly((answer) => {
    found = answer.found;
    refill(status, note(`${counted(found.total, "different value")} in your data.`, !found.complete &&
      [" Only the first items were read. ", button("Read all", () => ask({ whole: true }), {}, "link")]));
    draw();
  }, (error) => refill(status, note(error.message)));
  const ask = (changes) => {
    Object.assign(asked, changes);
    if (!block) return draw();
    refill(status, note("Reading the values…"));
    show(post("inputs", { tree: state.doc.tree, path: block.path(), ...asked }));
  };
  const add = (input) => {
    added.unshift(tableKey(input));
    draw();
    list.querySelector("input").focus();
  };
  dialog(`Value table ${name}`.trim(), [
    searchBox("Search the inputs", (q) => ask({ q })), status, list, adder(`input:${table.key}`, "Another input", "Add", add),
  ], { onClose: () => emit("draw") });
  draw();
  ask({});
}

export function tableForm(block) {
  const { table, vocabulary, otherwise } = block.get();
  const names = Object.keys(root.at("tables").pruned().get());
  const entries = Object.entries(asBlock(tableOf(block).get()));
  const which = block.through((node) => (isText(node.table) ? node.table : ""), (name) =>
    merged(block.get(), { table: name || asBlock(tableOf(block).get()) }));
  const examples = entries.slice(0, 3).map(([input, entry]) => `${input} → ${entry === "" ? "nothing" : entryLabel(entry)}`);
  return [
    line(names.length > 0 && select(which, "Table", { "": "A table of its own", ...Object.fromEntries(names.map((each) => [each, each])) }, { bare: true }),
      tool(block, "Edit the table…", () => editTable(tableOf(block), block, isText(table) ? table : ""), { class: "is-main" }),
      note(counted(entries.length, "entry", "entries"), !vocabulary && examples.length > 0 && `: ${examples.join(", ")}${entries.length > 3 ? ", …" : ""}`)),
    (!vocabulary || otherwise !== undefined) && [note("Any other input:"), outputForm(block.at("otherwise"), "any other input")],
  ];
}
