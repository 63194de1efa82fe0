// The matching queue: a field's values, commonest first, each with its candidates in the vocabulary.

import { button, counted, dialog, h, latestOnly, note, number, refill, tabs } from "./dom.js";
import { entryAt, tableOf } from "./forms/table.js";
import { post } from "./server.js";
import { state } from "./store.js";
import { foundView, pickTerm } from "./term-picker.js";

const STATUSES = { waiting: "Waiting", automatic: "Matched by itself", decided: "Decided", text: "Kept as text" };
const PAGE = 10;

/** `block` is a value with a vocabulary. Decisions go into its table, so undo takes them back. */
export function openQueue(block) {
  const { vocabulary, within } = block.get();
  const asked = { status: "waiting", offset: 0, whole: false };
  const list = h(".queue", { tabindex: -1, "aria-busy": true }, note("Reading the values…"));
  const progress = h(".queue-progress");
  const statuses = h(".tabs", { id: "queue-tabs", role: "tablist", "aria-label": "Values" });

  const decide = (value, entry) => {
    entryAt(tableOf(block), value).set(entry);
    list.focus();
    ask({});
  };
  const row = ({ value, count, status, uri, label, remark, candidates }) => h("li.queue-value", { "data-value": value },
    h(".queue-head", {}, h("strong", {}, h("bdi", {}, value)), h("span.note", {}, counted(count, "time")),
      uri && h("span.state.state-good", {}, label), remark && h("span.note", {}, remark)),
    h(".candidates", {}, candidates.filter((each) => each.uri !== uri).map((each) =>
      button(foundView(each), () => decide(value, { uri: each.uri }), {}, "choice"))),
    h(".line", {},
      button("Search…", () => pickTerm((term) => decide(value, { uri: term.uri }), { vocabulary, within, typed: value })),
      status !== "text" && button("Keep as text", () => decide(value, value)),
      ["decided", "text"].includes(status) && button("Forget the decision", () => decide(value, undefined))));

  const show = latestOnly(({ found: { complete, matches } }) => {
    const { distinct, occurrences, values } = matches;
    if (!values.length && asked.offset) return ask({ offset: Math.max(0, asked.offset - PAGE) });
    const all = Object.values(occurrences).reduce((sum, each) => sum + each, 0);
    const settled = all - occurrences.waiting;
    const labels = Object.entries(STATUSES).map(([name, label]) => [name, `${label} (${number(distinct[name])})`]);
    tabs(statuses, Object.fromEntries(labels), asked.status, (status) => ask({ status, offset: 0 }));
    refill(progress, h("progress", { max: all || 1, value: settled, "aria-label": "Settled" }),
      note(`${number(settled)} of ${counted(all, "occurrence")} are settled.`, !complete && " The remaining items are being read…"));
    refill(list, values.length ? h("ul", {}, values.map(row)) : note(asked.status === "waiting" ? "Nothing is waiting." : "There are none."),
      h(".line", {},
        asked.offset > 0 && button("Earlier values", () => ask({ offset: asked.offset - PAGE })),
        asked.offset + PAGE < distinct[asked.status] && button("Further values", () => ask({ offset: asked.offset + PAGE }))));
    if (document.activeElement === list) list.querySelector("button")?.focus();
    list.setAttribute("aria-busy", false);
    // Once the server has counted all items, every answer is complete.
    if (!complete && !asked.counting) {
      asked.counting = post("queue", { ...request(), whole: true }).then(() => list.isConnected && ask({ whole: true }), () => {});
    }
  }, (error) => {
    refill(list, note(error.message));
    list.setAttribute("aria-busy", false);
  });
  const request = () => ({ tree: state.doc.tree, path: block.path(), status: asked.status, offset: asked.offset, whole: asked.whole });
  const ask = (changes) => {
    Object.assign(asked, changes);
    list.setAttribute("aria-busy", true);
    show(post("queue", request()));
  };
  dialog(`Match values to ${vocabulary}`, [progress, statuses, list]);
  ask({});
}
