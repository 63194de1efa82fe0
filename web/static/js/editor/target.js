// The middle pane: its tabs and search, and leading the user to a place in the mapping.

import { button, byId, fill, h, keyed, note, refill, refresh, searchBox, tabs } from "./dom.js";
import { elementTree, topElements } from "./elements.js";
import { bookmarksView, defaultControls, group, searchView } from "./fields.js";
import { optionsView } from "./options.js";
import { showPane } from "./panes.js";
import { isText, root } from "./ref.js";
import { get } from "./server.js";
import { change, emit, on, state } from "./store.js";
import { flush } from "./syncing.js";
import { goToLine, textView } from "./text-view.js";

const TABS = { bookmarks: "Bookmarks", elements: "All elements", options: "Filters and options", text: "Text" };
const VIEWS = { bookmarks: bookmarksView, elements: () => elementTree(topElements()), options: optionsView };

const scrolled = {};
let current = "bookmarks";
let query = "";
let asked = null;

const isXslt = () => state.doc.text.trimStart().startsWith("<");
const targetName = () => (isText(state.doc.tree?.target) && state.doc.tree.target) || "lido";

async function loadTarget() {
  const name = (asked = targetName());
  // An unknown schema is a mistake that the preview reports. The forms go on with the last one.
  const answer = await get("target", { name }).catch(() => (state.target ? null : get("target")));
  if (answer && name === asked) state.target = answer.target;
}

function withoutForms() {
  const start = () => change({ text: "target: lido\n", tree: { target: "lido" }, behind: null });
  const toText = button("Open the text", () => choose("text"), {}, "link");
  let why = note("The text has a mistake, so it cannot be shown as forms. ", toText);
  if (isXslt()) why = note("This mapping is a stylesheet, which has no forms. ", toText);
  else if (!state.doc.text) why = note("These items need no mapping. ", state.editable && button("Start one all the same", start, {}, "link"));
  return [why, group("The dataset’s defaults", defaultControls())];
}

function draw() {
  if (!state.target) return;
  if (targetName() !== asked) loadTarget().then(draw);
  tabs(byId("target-tabs"), TABS, current, choose);
  const searchable = Boolean(state.doc.tree) && ["bookmarks", "elements"].includes(current);
  byId("target-search").hidden = !searchable;
  const view = current === "text" ? textView : !state.doc.tree ? withoutForms : VIEWS[current];
  const panel = byId("target-panel");
  const top = panel.scrollTop;
  panel.setAttribute("aria-label", TABS[current]);
  refill(panel, searchable && query.trim() ? searchView(query) : view());
  panel.scrollTop = top;
}

async function choose(name) {
  // The text and the forms each show what was done in the other.
  if (name === "text" || current === "text") await flush().catch((error) => emit("failure", error));
  if (state.doc.behind === (name === "text" ? "text" : "tree")) return;
  scrolled[current] = byId("target-panel").scrollTop;
  current = name;
  query = byId("target-search").firstElementChild.value = "";
  draw();
  byId("target-panel").scrollTop = scrolled[name] ?? 0;
}

async function show({ place: [section, key], line }) {
  showPane("target");
  if (line && (current === "text" || !section || !state.doc.tree)) return choose("text").then(() => goToLine(line));
  if (section !== "fields" && section !== "elements") return choose("options");
  await choose("bookmarks");
  const cardKey = root.at(section).at(key).key;
  const found = byId("target-panel").querySelector(`[data-card="${CSS.escape(cardKey)}"]`);
  if (!found) {
    query = byId("target-search").firstElementChild.value = (key ?? "").split(":").at(-1);
    return draw();
  }
  found.scrollIntoView({ block: "center" });
  found.classList.add("is-sought");
  (found.querySelector("[data-default] select") ?? keyed(`open:${cardKey}`)).focus({ preventScroll: true });
}

export async function startTarget() {
  await loadTarget();
  fill(byId("target-search"), searchBox("Search fields and elements", (typed) => {
    query = typed;
    draw();
    byId("target-panel").scrollTop = 0;
  }));
  document.body.append(h("datalist", { id: "source-choices" }));
  if (isXslt()) current = "text";
  on("draw", draw);
  on("tab", choose);
  on("show", show);
  on("change", () => refresh("change"));
  on("trial", () => refresh("trial"));
  on("kept", ({ newTree }) => {
    refresh("kept");
    if (newTree && current !== "text") draw();
  });
  draw();
}
