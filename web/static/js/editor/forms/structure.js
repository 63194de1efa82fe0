// The form of an element's rule: values, structures with what is inside them, choices, and corrections.

import { card } from "../cards.js";
import { h, note } from "../dom.js";
import { allowedIn, elementTree, holderOf, marksOf } from "../elements.js";
import { asBlock, isBlock, isYes, merged } from "../ref.js";
import { attributeSteps, contentOf, holdsValue } from "../schema.js";
import { scopeInside } from "../source-paths.js";
import { state, unfold } from "../store.js";
import { hasContent, isCorrection, isStructure } from "../wording.js";
import { conditionForm } from "./condition.js";
import { adder, checkbox, line, pairsForm, remover, sourceBox, step, tool } from "./controls.js";
import { memberForm, valueForm, valueOffers } from "./value.js";

const ALWAYS = { exists: "." };
const inner = (scope) => ({ ...scope, isInner: true, allowed: null });

function loopForm(ref, scope) {
  if (!isBlock(ref.get())) {
    return line(sourceBox(ref, "Repeated source", scope, { bare: true }),
      tool(ref, "Parallel lists", () => ref.set({ first: ref.get() }), { class: "is-quiet" }));
  }
  return [
    note("One element for each position of these lists. Inside, $name is that list’s value."),
    pairsForm(ref, "Name of a list", (list) => valueForm(list, inner(scope))),
  ];
}

function attributeCards(ref, part, scope) {
  const declared = attributeSteps({ part, path: "" });
  const keyFor = ({ name, part: { name: local } }) =>
    Object.keys(ref.get()).find((key) => key.replace(/^@?(?:[\w.-]+:)?/, "") === local) ?? name.slice(1);
  const allKey = `attributes:${ref.key}`;
  const all = state.unfolded.has(allKey);
  const one = (key, attribute) => {
    const own = attribute ? allowedIn(scope, attribute.part) : scope;
    return card({
      ref: ref.at(key), scope: own, title: `@${key.replace("@", "")}`, single: true, help: attribute?.part.documentation,
      marks: attribute && marksOf(attribute), form: () => valueForm(ref.at(key), own),
    });
  };
  const shown = declared.filter((each) => all || each.part.mandatory || keyFor(each) in ref.get());
  return [
    h(".entries", {}, shown.map((each) => one(keyFor(each), each)),
      Object.keys(ref.get()).filter((key) => !declared.map(keyFor).includes(key)).map((key) => one(key))),
    declared.length > 0 && line(tool(ref, all ? "Fewer attributes" : `All attributes (${declared.length})`, () => unfold(allKey), { "data-key": allKey, class: "is-quiet" })),
    !part.name && adder(ref.key, "Name of an attribute", "Add", (name) => ref.at(name).set({ value: "" })),
  ];
}

function contentForm(ref, part, scope) {
  const rule = ref.get();
  const hasText = "text" in rule;
  const withValue = hasText ? { ...scope, variables: [...scope.variables, "$value"] } : scope;
  const hasChildren = contentOf(part).children.length > 0 || !part.name;
  // It stays a structure, even when the last thing inside it goes.
  const kept = ref.through((block) => block, (block) => (hasContent(block) ? block : { ...block, elements: {} }));
  const text = kept.through((block) => block.text, (value) => merged(ref.get(), { text: value, elements: undefined }));
  const mayHaveText = holdsValue(part) && !Object.keys(asBlock(rule.elements)).length;
  return [
    (hasText || (mayHaveText && !hasChildren)) && step(ref, "Text", null, valueForm(text, { ...scope, isInner: false })),
    attributeCards(kept.at("attributes").pruned(), part, { ...withValue, isInner: false }),
    !hasText && hasChildren && elementTree(holderOf(kept.at("elements"), part, { ...scope, isInner: false })),
  ];
}

function structureForm(ref, part, outer, controls) {
  const rule = ref.get();
  const names = isBlock(rule.for_each) ? Object.keys(rule.for_each) : [];
  const variables = [...outer.variables, ...("for_each" in rule ? ["position", ...names] : []).map((name) => `$${name}`)];
  const scope = { ...scopeInside(outer, () => ref.get().for_each), variables };
  const branches = !hasContent(rule);
  const branch = (key) => ref.at(key).through((node) => node, (node) => node ?? (key === "then" ? { elements: {} } : node));
  const addOtherwise = () => {
    const { for_each, if: condition, ...content } = ref.get();
    ref.set(merged({}, { for_each, if: condition, then: branches ? content.then : content, else: { elements: {} } }));
  };
  const dropCondition = () => {
    const { for_each, then } = ref.get();
    ref.set(branches ? (isBlock(then) ? merged({ for_each }, then) : then) : merged(ref.get(), { if: undefined }));
  };
  return h(".value.structure", {},
    line(h("strong", {}, part.name || "Element"),
      !("for_each" in rule) && tool(ref, "Repeat for each…", () => ref.at("for_each").set(".")),
      !("if" in rule) && tool(ref, "Condition", () => ref.at("if").set(ALWAYS)),
      "if" in rule && !("else" in rule) && tool(ref, "Add “otherwise”", addOtherwise), controls),
    "for_each" in rule && step(ref, "For each", () => ref.at("for_each").set(undefined), loopForm(ref.at("for_each"), outer)),
    "if" in rule && step(ref, "If", dropCondition, conditionForm(ref.at("if"), scope)),
    branches
      ? [step(ref, "Then", null, ruleForm(branch("then"), part, scope)),
        "else" in rule && step(ref, "Otherwise", () => ref.at("else").set(undefined), ruleForm(branch("else"), part, scope))]
      : contentForm(ref, part, scope));
}

function correctionForm(ref, part, outer) {
  const block = ref.pruned();
  const rule = block.get();
  const scope = { ...inner(outer), within: () => null };
  const drop = (key) => () => block.at(key).set(undefined);
  const all = block.at("remove").through((node) => node === "all", (ticked) => (ticked ? "all" : ALWAYS));
  const offer = (key, label, initial) => !(key in rule) && tool(ref, label, () => block.at(key).set(initial));
  return [
    "remove" in rule && step(ref, "Remove", drop("remove"), line(checkbox(all, "All of them")), !all.get() && conditionForm(block.at("remove"), scope)),
    "edit" in rule && step(ref, "New text", drop("edit"), note("The source “.” is the element’s present text."), valueForm(block.at("edit"), scope)),
    "add" in rule && step(ref, "Add", drop("add"), ruleForm(block.at("add"), part, outer)),
    h(".offers", {}, note("Correct the item’s own:"), contentOf(part).has_text && offer("edit", "Change their text", { from: ".", functions: ["trim"] }),
      offer("remove", "Remove some", "all"), offer("add", "Add further ones", holdsValue(part) ? { value: "" } : { elements: {} })),
  ];
}

export function ruleForm(ref, part, scope, isTop = false) {
  if (isCorrection(ref.get())) return correctionForm(ref, part, scope);
  const members = ref.members();
  const form = (member) => {
    const remove = remover(member, "Remove this element");
    if (Array.isArray(member.get())) return ruleForm(member, part, scope);
    if (isStructure(member.get())) return structureForm(member, part, scope, remove);
    const attributes = tool(member, "Attributes", () => {
      state.unfolded.add(`attributes:${member.at("attributes").key}`);
      member.set({ text: member.get() });
    }, { class: "is-quiet" });
    return memberForm(member, { ...scope, isInner: false }, [(contentOf(part).attributes.length > 0 || !part.name) && attributes, remove]);
  };
  return h(".values", {},
    members.map(form),
    (part.repeatable || !members.length) && h(".offers", {}, note(members.length ? "Another element:" : "Fill it with:"),
      holdsValue(part) && valueOffers(ref), tool(ref, "A structure", () => ref.append({ elements: {} }))),
    isTop && !members.length && isYes(state.doc.tree.copy) && correctionForm(ref, part, scope));
}
