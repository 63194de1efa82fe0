// The right pane: one item at every stage of its way, with its verdict and tier.

import { button, byId, counted, dialog, fill, h, latestOnly, note, number, refill, searchBox, tabs } from "./dom.js";
import { recordPage, tierView } from "./record-page.js";
import { isBlocking, remarksAt, remarkView } from "./remarks.js";
import { get } from "./server.js";
import { on, state } from "./store.js";
import { tryOut, view } from "./syncing.js";

const STAGES = { page: "Page", source: "Source", xslt: "XSLT", lido: "LIDO", edm: "EDM" };
const DERIVED = ["ese", "oai_dc"];
const XML_PIECES = /(<!--.*?-->|<[^<>]*>)/s;

// The last trial that ran. It stays in view while the mapping has a mistake.
let shown = null;

function verdict() {
  const blocking = remarksAt().filter(isBlocking).length;
  const badge = (tone, text) => h(`span.state.state-${tone}`, {}, text);
  if (!state.trial.item) return badge("bad", counted(blocking, "mistake"));
  if (shown.verdict === "filtered") return badge("plain", "Left out by a filter");
  return [
    shown.verdict === "valid" ? badge("good", "Valid") : badge("bad", `${blocking} to mend`),
    shown.tier && badge("busy", `Tier ${shown.tier.tier}`),
  ];
}

function stageView() {
  if (view.stage === "page") {
    if (shown.page) return [recordPage(shown.page), tierView(shown.tier)];
    return note(shown.verdict === "filtered" ? "A filter leaves this item out." : "This item does not become a record yet.");
  }
  const text = shown.stages[view.stage];
  if (text === null) return note("Loading…");
  if (!text) return note("This item does not pass through that stage.");
  return h("pre.stage-text", { tabindex: 0, "aria-label": STAGES[view.stage] ?? view.stage, role: "region" },
    text.split(XML_PIECES).map((piece, index) => (index % 2 ? h("span.markup", {}, piece) : piece)));
}

function draw() {
  for (const id of ["verdict", "verdict-short"]) fill(byId(id), verdict());
  const others = Object.keys(shown?.stages ?? {}).filter((name) => !(name in STAGES) && !DERIVED.includes(name));
  tabs(byId("preview-tabs"), { ...STAGES, ...Object.fromEntries(others.map((name) => [name, name])) }, view.stage, (stage) => {
    tryOut({ stage });
    draw();
  });
  const [blocking, minor] = [true, false].map((wanted) => remarksAt().filter((each) => isBlocking(each) === wanted));
  const wasOpen = byId("preview-panel").querySelector("details")?.open;
  refill(byId("preview-panel"),
    blocking.map((remark) => remarkView(remark, true)),
    minor.length > 0 && h("details.minor", { open: wasOpen },
      h("summary", {}, counted(minor.length, "repair or warning", "repairs and warnings")),
      minor.map((remark) => remarkView(remark, true))),
    shown && h("div", { class: state.trial.item ? "" : "is-outdated" },
      !state.trial.item && note("As it was before the mistake:"), stageView()));
  const [position, total] = [shown?.item.position ?? view.position, state.statistics?.items];
  byId("item-name").textContent = `Item ${number(position)}${total ? ` of ${number(total)}` : ""}`;
  byId("item-previous").disabled = position <= 1;
  byId("item-next").disabled = position >= total;
}

function findItem() {
  const list = h("ul.choices");
  const go = (wanted) => {
    sheet.close();
    tryOut({ item: null, ...wanted });
  };
  const show = latestOnly(({ found }) => fill(list,
    found.items.map(({ id, label }) => h("li", {}, button([h("bdi", {}, label || id), h("span.aside", {}, id)], () => go({ item: id }), {}, "choice"))),
    h("li.note", {}, found.total > found.items.length ? `The first of ${number(found.total)}.` : found.total ? "" : "No item has that.")),
  (error) => fill(list, h("li.note", {}, error.message)));
  const search = (q) => {
    fill(list, h("li.note", {}, "Searching…"));
    show(get("items", { q }));
  };
  const total = state.statistics?.items ?? 1;
  const position = h("input.form-control.form-control-sm", { type: "number", min: 1, max: total, required: true, value: view.position });
  const jump = (event) => {
    event.preventDefault();
    go({ position: Number(position.value) });
  };
  const sheet = dialog("Choose an item to preview", [
    searchBox("Search the items", search, 300),
    h("form.line", { onsubmit: jump }, h("label.control", {}, h("span", {}, "Or by its number"), position), h("button.tool", {}, "Go"),
      button("Any item", () => go({ position: 1 + Math.floor(Math.random() * total) }))),
    list,
  ], { closing: "Close" });
  search("");
}

export function startPreview() {
  const step = (by) => tryOut({ item: null, position: Math.min(Math.max(1, view.position + by), state.statistics?.items ?? Infinity) });
  const busy = (is) => byId("preview").setAttribute("aria-busy", is);
  byId("item-previous").addEventListener("click", () => step(-1));
  byId("item-next").addEventListener("click", () => step(1));
  byId("item-name").addEventListener("click", findItem);
  on("change", () => busy(true));
  on("trying", () => busy(true));
  on("trial", ({ current }) => {
    if (state.trial.item) {
      shown = state.trial;
      view.position = shown.item.position;
    }
    busy(!current);
    draw();
  });
}
