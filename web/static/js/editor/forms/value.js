// The form of a value: where it comes from, and then whatever is done to it.

import { h, note } from "../dom.js";
import { asList, asValue, isText, merged } from "../ref.js";
import { reference, scopeInside } from "../source-paths.js";
import { state, unfold } from "../store.js";
import { pickTerm } from "../term-picker.js";
import { firstSource, sourceKey } from "../wording.js";
import { conditionForm } from "./condition.js";
import { line, remover, select, sourceBox, step, textBox, textsForm, tool } from "./controls.js";
import { laterSteps, stepOffers } from "./steps.js";
import { conceptForm } from "./table.js";

const KINDS = {
  from: "Source", value: "Constant", concept: "Term", template: "Template", concat: "Put together",
  first: "First not empty", nested: "Result of", column: "Column only", xpath: "XPath only",
};
const NEW = { "A source": "", "A constant": { value: "" } };

function kindOf(block) {
  const key = sourceKey(block) ?? "from";
  return key === "then" || (key === "from" && !isText(block.from ?? "")) ? "nested" : key;
}

/** Another kind of source, which takes over what it can of the last. */
function withKind(block, kind) {
  const [key, source] = [sourceKey(block), firstSource(block)];
  const old = key === "from" || key === "then" ? block[key] : { [key]: block[key] };
  const parts = ["concat", "first"].includes(key) ? asList(block[key]) : asList(key ? old : "");
  const fresh = { value: "", concept: { uri: "", label: "" }, template: source ? `{${source}}` : "", concat: parts, first: parts, nested: parts };
  return merged(block, { [key]: undefined, separator: undefined, [kind === "nested" ? "from" : kind]: fresh[kind] ?? source });
}

function templateForm(ref, scope) {
  const onDrop = (source, box) => {
    box.setRangeText(`{${reference(source, scope.within())}}`, ...(box.selectionStart ? [] : [box.value.length, box.value.length]));
    ref.set(box.value);
  };
  return textBox(ref, "Template", { bare: true, wide: true, onDrop, placeholder: "https://example.org/image/{source}.jpg" });
}

/** What stands beside the choice of kind, and what below it. */
function sourceForm(block, scope) {
  const key = sourceKey(block.get()) ?? "from";
  const ref = block.at(key);
  const inner = { ...scope, isInner: true };
  const parts = ref.through((node) => node, (node) => asList(node));
  switch (kindOf(block.get())) {
    case "value": {
      const draw = scope.allowed ? (member) => select(member, "Constant", scope.allowed, { bare: true }) : undefined;
      return [textsForm(ref, "Constant", "and…", draw)];
    }
    case "concept":
      return [null, conceptForm(ref)];
    case "template":
      return [templateForm(ref, scope)];
    case "concat": {
      const separator = block.at("separator").through((text) => text ?? " ", (text) => (text === " " ? undefined : text));
      return [null, [valueForm(parts, { ...inner, allowed: null }, "part"), line(textBox(separator, "Between the parts"))]];
    }
    case "first":
      return [null, valueForm(parts, inner, "choice")];
    case "nested":
      return [null, valueForm(ref.through((node) => node, (node) => node ?? ""), inner)];
    default:
      return [sourceBox(ref, "Source", scope, { bare: true })];
  }
}

/** One value. `controls` stand at the end of its first line. */
export function memberForm(member, outer, controls) {
  const block = asValue(member);
  const node = block.get();
  const scope = scopeInside(outer, () => block.get().for_each);
  const kind = block.through(kindOf, (chosen) => withKind(block.get(), chosen));
  const [beside, below] = sourceForm(block, scope);
  const offersKey = `offers:${member.key}`;
  const offering = !outer.isInner || state.unfolded.has(offersKey);
  const source = [
    line(select(kind, "Kind of value", KINDS, { bare: true }), beside,
      outer.isInner && tool(member, "More", () => unfold(offersKey), { "aria-expanded": offering, class: "is-quiet" }), controls),
    below && h(".inset", {}, below),
  ];
  const dropCondition = () => block.update({ if: undefined, else: undefined, ...("then" in node && { then: undefined, from: block.get().then }) });
  const otherwise = "else" in node
    ? step(block, "Otherwise", () => block.at("else").set(undefined), valueForm(block.at("else"), { ...scope, isInner: true }))
    : line(tool(block, "Add “otherwise”", () => block.at("else").set({ value: "" })));
  return h(".value", {},
    "for_each" in node && step(block, "Inside each", () => block.at("for_each").set(undefined),
      line(sourceBox(block.at("for_each"), "Repeated source", outer, { bare: true }))),
    "if" in node
      ? [step(block, "If", dropCondition, conditionForm(block.at("if"), scope)), step(block, "Then", null, source), otherwise]
      : source,
    laterSteps(block, scope),
    offering && stepOffers(block, scope));
}

/** Buttons that add a value of each common kind. */
export const valueOffers = (ref) => [
  Object.entries(NEW).map(([label, value]) => tool(ref, label, () => ref.append(value))),
  tool(ref, "A term…", () => pickTerm((concept) => ref.append({ concept }))),
];

/** A value, or a list of them. Naming its members, as "part", offers to order them. */
export function valueForm(ref, scope, noun) {
  const members = ref.members();
  const removable = members.length > 1 || !scope.isInner;
  const canAdd = !scope.isInner || noun || members.length !== 1 || state.unfolded.has(`offers:${members[0].key}`);
  return h(".values", {},
    members.map((member, index) => memberForm(member, scope, [
      index > 0 && tool(member, "↑", () => ref.swap(index - 1, index), { "aria-label": "Move up", title: "Move up", class: "is-quiet" }),
      removable && remover(member, `Remove this ${noun ?? "value"}`),
    ])),
    canAdd && h(".offers", {}, note(members.length ? `Another ${noun ?? "value"}:` : "Fill it with:"), valueOffers(ref)));
}
