// What can be done to a value once it has a source, in the order in which it happens.

import { h, note } from "../dom.js";
import { openQueue } from "../matching.js";
import { asFlag, asList, isBlock, isText, optional } from "../ref.js";
import { state, unfold } from "../store.js";
import { pickTerm } from "../term-picker.js";
import { firstSource } from "../wording.js";
import { checkbox, line, select, step, textBox, tool } from "./controls.js";
import { functionsForm, samplesView, splitForm } from "./functions.js";
import { tableForm } from "./table.js";
import { valueForm } from "./value.js";

const inner = (scope, allowed = null) => ({ ...scope, isInner: true, allowed });

function vocabularyForm(block) {
  const { vocabulary } = block.get();
  const titles = Object.fromEntries(state.choices.vocabularies.map((each) => [each.id, each.title || each.id]));
  const chosen = block.through((node) => node.vocabulary, (id) => {
    const { within, ...rest } = block.get();
    return { ...rest, vocabulary: id };
  });
  return [
    line(select(chosen, "Vocabulary", titles, { bare: true }), tool(block, "Match the values…", () => openQueue(block), { class: "is-main" })),
    line(textBox(optional(block.at("within")), "Only within this branch or collection", { wide: true, placeholder: "Anywhere in it" }),
      tool(block, "Pick a branch…", () => pickTerm(({ uri }) => block.at("within").set(uri), { vocabulary }))),
  ];
}

/** Here alone a bare text is a constant. */
const asDefault = (ref) => ref.through(
  (node) => (isText(node) ? { value: node } : node),
  (node) => (isText(node) ? { from: node } : isBlock(node) && isText(node.value) && Object.keys(node).length === 1 ? node.value : node),
);

const companion = (key, title, initial = "") => ({
  title, initial, rare: true,
  form: (block, scope) => valueForm(block.at(key), inner(scope, key === "language" ? state.choices.languages : null)),
});

const STEPS = {
  split: { title: "Split", initial: ";", form: (block) => splitForm(block.at("split")) },
  functions: { title: "Functions", initial: ["trim"], form: (block) => functionsForm(block.at("functions")) },
  table: { title: "Value table", initial: {}, with: ["otherwise"], form: tableForm },
  vocabulary: { title: "Vocabulary", with: ["within"], form: vocabularyForm },
  join: { title: "Join into one", initial: "; ", rare: true, form: (block) => line(textBox(block.at("join"), "With this between them")) },
  distinct: { title: "No repeats", initial: "yes", rare: true, form: (block) => line(checkbox(asFlag(block.at("distinct")), "Leave out repeated values")) },
  default: { title: "If empty", initial: "", form: (block, scope) => valueForm(asDefault(block.at("default")), inner(scope, scope.allowed)) },
  language: companion("language", "Language", { value: "en" }),
  uri: companion("uri", "URI"),
  role: companion("role", "Role"),
  earliest: companion("earliest", "Earliest date"),
  latest: companion("latest", "Latest date"),
};

export function laterSteps(block, scope) {
  const node = block.get();
  const lastChange = asList(node.functions).length ? "functions" : "split";
  return Object.entries(STEPS).filter(([key]) => key in node).map(([key, { title, form, with: others = [] }]) => {
    const remove = () => block.update(Object.fromEntries([key, ...others].map((each) => [each, undefined])));
    return step(block, title, remove, form(block, scope), key === lastChange && samplesView(block));
  });
}

export function stepOffers(block, scope) {
  const node = block.get();
  const moreKey = `rare:${block.key}`;
  const all = state.unfolded.has(moreKey);
  const offer = (key, title, initial) => !(key in node) && tool(block, title, () => block.at(key).set(initial));
  const vocabulary = state.choices.vocabularies[0]?.id ?? "";
  return h(".offers", {}, note("Refine:"),
    offer("if", "Condition", { from: firstSource(node), contains: "" }),
    Object.entries(STEPS).filter(([, each]) => all || !each.rare).map(([key, each]) => offer(key, each.title, each.initial ?? vocabulary)),
    all && offer("for_each", "Inside each", "."),
    tool(block, all ? "Fewer" : "Others…", () => unfold(moreKey), { "data-key": moreKey, class: "is-quiet" }));
}
