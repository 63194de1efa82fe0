// What holds for the whole mapping: filters, named tables, the target, dates, prefixes and Python steps.

import { button, counted, h, live, note } from "./dom.js";
import { conditionForm } from "./forms/condition.js";
import { adder, checkbox, line, pairsForm, remover, select, selfNamed, textBox, tool } from "./forms/controls.js";
import { editTable } from "./forms/table.js";
import { asBlock, asFlag, isBlock, optional, root } from "./ref.js";
import { remarksAt, remarkView } from "./remarks.js";
import { get } from "./server.js";
import { allSources, ITEM_SCOPE, reference } from "./source-paths.js";
import { change, emit, state } from "./store.js";

const DATE_ORDERS = { "": "Unknown: keep only the year", "day-first": "Day first: 3 May", "month-first": "Month first: March 5" };
const listAt = (key) => root.at(key).through((node) => node || undefined, (node) => (isBlock(node) ? [node] : node));

function part(title, keys, ...content) {
  return h("fieldset.options", { disabled: !state.editable }, h("legend", {}, title),
    live("trial", "div", () => keys.flatMap((key) => remarksAt(key)).map((remark) => remarkView(remark))), content);
}

function filters() {
  const ref = listAt("filters");
  const rule = (member, key) => {
    const kind = member.through(() => key, (chosen) => ({ [chosen]: member.get()[key] }));
    const kinds = { keep: "Keep only items where", drop: "Leave out items where" };
    return h(".part", {},
      line(Object.keys(member.get()).length > 1 ? h("span", {}, kinds[key]) : select(kind, "Filter", kinds, { bare: true }),
        remover(member.pruned().at(key), "Remove this filter")),
      conditionForm(member.at(key), ITEM_SCOPE));
  };
  const add = () => ref.append({ keep: { exists: allSources().length ? reference(allSources()[0]) : "$item-id" } });
  return [
    note("Items that are left out are not published, and are withdrawn if they were."),
    ref.members().map((member) => Object.keys(asBlock(member.get())).map((key) => rule(member, key))),
    line(tool(ref, "Add a filter", add)),
  ];
}

function tables() {
  const ref = root.at("tables").pruned();
  return [
    note("A named table can serve several fields. Choose it in a field’s value table."),
    Object.keys(ref.get()).map((name) => line(
      h("strong", {}, name), counted(Object.keys(asBlock(ref.get()[name])).length, "entry", "entries"),
      tool(ref.at(name), "Edit the table", () => editTable(ref.at(name), null, name)), remover(ref.at(name), `Remove the table ${name}`))),
    adder(ref.key, "Name of a new table", "Add", (name) => ref.at(name).set(ref.at(name).get() ?? {})),
  ];
}

function steps() {
  const ref = listAt("steps");
  const installed = state.choices.steps;
  const form = (member) => {
    const step = member.through((node) => (isBlock(node) ? node : { name: node }), (block) => block);
    return h(".part", {},
      line(select(step.at("name"), "Step", selfNamed(installed)),
        select(optional(step.at("on")), "Runs on", { "": "the item", record: "the mapped record" }), remover(member, "Remove this step")),
      pairsForm(step.at("options").pruned(), "Option", (value) => textBox(value, "Value")));
  };
  return [
    note(installed.length ? "Functions that your operator has installed." : "None is installed on this server."),
    ref.members().map(form),
    installed.length > 0 && line(tool(ref, "Add a step", () => ref.append({ name: installed[0] }))),
  ];
}

async function suggestAgain() {
  try {
    const { text, tree } = await get("suggestion");
    change({ text, tree, behind: null });
    emit("tab", "bookmarks");
  } catch (error) {
    emit("failure", error);
  }
}

export function optionsView() {
  const target = root.at("target").through((name) => name || "lido", (name) => name);
  return [
    part("Filters", ["filters"], filters()),
    part("Named value tables", ["tables"], tables()),
    part("The mapping", ["target", "dates", "copy", "description"],
      line(select(target, "Target schema", selfNamed(state.choices.schemas)),
        select(optional(root.at("dates")), "A date such as 3/5/1920", DATE_ORDERS)),
      line(textBox(optional(root.at("description")), "A note for people", { wide: true })),
      line(checkbox(asFlag(root.at("copy")), "The items are in the target schema: copy them, and correct only what is mapped"))),
    part("Namespace prefixes", ["namespaces"], note("Only for prefixes that your data does not declare itself."),
      pairsForm(root.at("namespaces").pruned(), "Prefix", (value) => textBox(value, "Namespace URI", { wide: true }))),
    part("Python steps", ["steps"], steps()),
    part("Start afresh", [], line(button("Suggest a mapping from the data", suggestAgain), note("Undo brings this one back."))),
  ];
}
