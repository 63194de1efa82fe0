// The left pane: the columns or elements of the items, with counts, samples and marks on what is mapped.

import { button, byId, counted, dialog, fill, h, includes, latestOnly, note, number, refill, searchBox } from "./dom.js";
import { draggable } from "./dragging.js";
import { get } from "./server.js";
import { allSources, isContainer } from "./source-paths.js";
import { on, state } from "./store.js";
import { tryOut } from "./syncing.js";

// A larger tree starts folded, and a search shows no more than this.
const MOST_SHOWN = 300;
const VALUES_PER_PAGE = 50;

const toggled = new Set();
const children = new Map();
let used = new Set();
let query = "";

const isOpen = (path) => allSources().length <= MOST_SHOWN !== toggled.has(path);

// In a tree, the same namespace prefix on every line leaves no room for the names. A column keeps its header.
const shortened = ({ path, name }) => (path.endsWith(name) ? name.replace(/^(@?)(?!xml:)[\w.-]+:(?=[\w.-]+$)/, "$1") : name);

function row(source, folds) {
  const { path, name, items } = source;
  const isUsed = used.has(path) && !isContainer(source);
  const fold = () => {
    toggled[toggled.has(path) ? "delete" : "add"](path);
    draw();
  };
  const handle = h("button.source-name", { type: "button", "data-key": `source:${path}`, title: path },
    h("span.grip", { "aria-hidden": true }),
    h("span.source-text", {},
      h("bdi.source-label", {}, folds || !source.parent ? shortened(source) : path),
      h("bdi.source-sample", {}, source.samples[0] ?? (items ? "" : "empty"))),
    isUsed && h("span.source-mark", { title: "Mapped" }, h("span.visually-hidden", {}, "mapped")));
  return h(".source", { "data-source": name, class: isUsed ? "is-used" : "" },
    folds && children.has(path) &&
      button("", fold, { "aria-expanded": isOpen(path), "aria-label": `Inside ${name}`, "data-key": `fold:${path}` }, "fold"),
    draggable(handle, source),
    button(number(items), () => showValues(source), {
      title: "Show its values", "aria-label": `${counted(items, "item")}: the values of ${name}`, "data-key": `values:${path}`,
    }, "source-count"));
}

function branch(parent) {
  return h("ul", {}, (children.get(parent) ?? []).map((source) =>
    h("li", {}, row(source, true), children.has(source.path) && isOpen(source.path) && branch(source.path))));
}

function draw() {
  const unmappedOnly = byId("unmapped-only").checked;
  if (!query && !unmappedOnly) return refill(byId("source-tree"), branch(""));
  const found = allSources().filter((each) =>
    [each.path, each.name, ...each.samples].some((text) => includes(text, query)) &&
    !(unmappedOnly && (used.has(each.path) || !each.values)));
  refill(byId("source-tree"),
    h("ul", {}, found.slice(0, MOST_SHOWN).map((source) => h("li", {}, row(source, false)))),
    !found.length && note(query ? "Nothing has that name or sample." : "Everything is mapped."),
    found.length > MOST_SHOWN && note(`${number(found.length - MOST_SHOWN)} more. Search to narrow them down.`));
}

function showValues(source) {
  const list = h("div");
  const asked = { path: source.path, q: "", limit: VALUES_PER_PAGE };
  const show = latestOnly(({ total, values }) => fill(list,
    values.length ? h("table.grid", {},
      h("thead", {}, h("tr", {}, h("th", {}, "Value"), h("th.amount", {}, "Times"))),
      h("tbody", {}, values.map(({ value, times }) => h("tr", {}, h("td", {}, value), h("td.amount", {}, number(times))))))
      : note("No values."),
    total > values.length && values.length === asked.limit &&
      button("Show more", () => ask({ limit: asked.limit * 4 }))), (error) => fill(list, note(error.message)));
  const ask = (changes) => show(get("source-values", Object.assign(asked, changes)));
  dialog(`The values of ${source.name}`, [
    note(`In ${number(source.items)} of ${counted(state.statistics.items, "item")}, with ` +
      `${counted(source.distinct, "different value")}.${source.repeats ? " Some items have several." : ""}`),
    searchBox("Search the values", (q) => ask({ q })),
    list,
  ], { closing: "Close" });
  ask({});
}

function moveFocus(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const names = [...byId("source-tree").querySelectorAll(".source-name")];
  if (!step || !names.includes(event.target)) return;
  event.preventDefault();
  names[names.indexOf(event.target) + step]?.focus();
}

export async function startSources() {
  on("trial", () => {
    const now = new Set(state.trial.used ?? used);
    const same = now.size === used.size && [...now].every((path) => used.has(path));
    used = now;
    if (!same && state.statistics) draw();
  });
  try {
    state.statistics = (await get("sources")).statistics;
  } catch (error) {
    return fill(byId("source-tree"), note(error.message));
  }
  for (const each of allSources()) children.set(each.parent, [...(children.get(each.parent) ?? []), each]);
  byId("editor").classList.toggle("has-deep-sources", allSources().some((each) => each.depth > 2));
  byId("source-tree").addEventListener("keydown", moveFocus);
  byId("source-total").textContent = counted(state.statistics.items, "item");
  fill(byId("source-search"), searchBox("Search your data", (typed) => {
    query = typed;
    draw();
  }, 80));
  byId("unmapped-only").addEventListener("change", draw);
  draw();
  // The marks need the statistics, which may have been counted only now.
  tryOut();
}
