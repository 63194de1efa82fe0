// The target schema as a tree, each element with the rules that the mapping has for it.
//
// A holder is an `elements` block with the element that its paths start from: the record, or a structure.

import { card } from "./cards.js";
import { button, h, note } from "./dom.js";
import { adder } from "./forms/controls.js";
import { ruleForm } from "./forms/structure.js";
import { valueForm } from "./forms/value.js";
import { asBlock, isBlock, Ref, root } from "./ref.js";
import { attributeSteps, childSteps, holdsValue, resolve, rootPart } from "./schema.js";
import { post } from "./server.js";
import { isContainer, ITEM_SCOPE, reference } from "./source-paths.js";
import { emit, state, unfold } from "./store.js";
import { hasContent, isStructure } from "./wording.js";

const UNDECLARED = { name: "", content: "", repeatable: true, enumeration: [], documentation: "" };

export function holderOf(ref, part, scope, isTop = false) {
  const unknown = (key) => ({ part: UNDECLARED, name: key, path: key, isAttribute: key.includes("@"), isUnknown: true });
  const steps = new Map(Object.keys(asBlock(ref.get())).map((key) => [key, resolve(part, key) ?? unknown(key)]));
  return { ref, part, scope, steps, isTop };
}

export const topElements = () => holderOf(root.at("elements").pruned(), rootPart(), ITEM_SCOPE, true);

/** An element that is mapped after its attributes takes them in, or they would land on a second one. */
function newRule(holder, step) {
  const own = holder.ref.at(step.path);
  const attributes = [...holder.steps].filter(([, each]) => each.isAttribute && each.path === `${step.path}/${each.name}`);
  if (!attributes.length) return own;
  return new Ref(own.key, own.get, (rule) => holder.ref.update({
    ...Object.fromEntries(attributes.map(([key]) => [key, undefined])),
    [step.path]: {
      ...(isBlock(rule) && hasContent(rule) ? rule : { text: rule }),
      attributes: Object.fromEntries(attributes.map(([key, each]) => [each.name.slice(1), holder.ref.get()[key]])),
    },
  }), own.path);
}

function star(step) {
  const marked = state.target.bookmarks.includes(step.path);
  const toggle = async () => {
    try {
      await post("bookmark", { target: state.target.name, path: step.path, marked: !marked });
    } catch (error) {
      return emit("failure", error);
    }
    state.target.bookmarks = [...state.target.bookmarks.filter((path) => path !== step.path), ...(marked ? [] : [step.path])];
    emit("draw");
  };
  return button(marked ? "★" : "☆", toggle, {
    "aria-pressed": marked, "aria-label": `Bookmark ${step.name}`, title: "Bookmark", "data-key": `star:${step.path}`,
  }, "star");
}

export const marksOf = ({ part, isUnknown }) => !isUnknown && [
  part.mandatory && h("span.mark.is-mandatory", {}, "mandatory"),
  part.repeatable && h("span.mark", {}, "repeatable"),
];

export const allowedIn = (scope, part) =>
  ({ ...scope, allowed: part.enumeration.length ? Object.fromEntries(part.enumeration.map((each) => [each, each])) : null });

/** The fields of the short form that fill this very element. */
function filledBy(step) {
  const keys = Object.keys(root.at("fields").pruned().get()).filter((key) => state.target.fields[key]?.path === step.path);
  return keys.length > 0 && h("p.entry-note", {}, "Filled by ", keys.map((key) =>
    [button(state.target.fields[key].label, () => emit("show", { place: ["fields", key] }), {}, "link"), " "]));
}

/** One card for each key that leads to the step, or one for the key that it would get. */
export function elementCards(holder, step, { lead, withPath } = {}) {
  const { part } = step;
  const keys = [...holder.steps].filter(([, each]) => each.path === step.path).map(([key]) => key);
  const scope = allowedIn(holder.scope, part);
  const takesValue = step.isAttribute || holdsValue(part);
  const ruleFor = (source) => {
    const from = reference(source, scope.within());
    return step.isAttribute || (takesValue && !isContainer(source)) ? from : { for_each: from, elements: {} };
  };
  return (keys.length ? keys : [step.path]).map((key, index) => {
    const ref = keys.length ? holder.ref.at(key) : newRule(holder, step);
    const above = step.path.split("/").slice(0, -1).join(" › ");
    return card({
      ref, scope, ruleFor, title: step.name, single: !part.repeatable && !step.isUnknown,
      lead: index ? lead && h("span.fold") : lead, place: holder.isTop && ["elements", key],
      hint: takesValue ? undefined : part.repeatable ? "Drop a source to repeat it for" : "Holds other elements",
      help: [withPath && above && h("span.entry-path", {}, above), part.documentation],
      marks: [marksOf(step), holder.isTop && !step.isUnknown && !index && star(step)],
      extra: holder.isTop && filledBy(step),
      form: () => (step.isAttribute && !isStructure(ref.get()) ? valueForm(ref, scope) : ruleForm(ref, part, scope, holder.isTop)),
    });
  });
}

function branch(holder, step) {
  const key = `branch:${holder.ref.key}/${step.path}`;
  const fields = holder.isTop ? Object.keys(root.at("fields").pruned().get()).map((name) => state.target.fields[name]) : [];
  const inside = [...holder.steps.values(), ...fields].filter((each) => each?.path.startsWith(`${step.path}/`)).length;
  const isOpen = state.unfolded.has(key);
  const hasInside = childSteps(step).length + attributeSteps(step).length > 0;
  const lead = hasInside
    ? button(inside ? h("span.inside", {}, inside) : "", () => unfold(key), {
      "aria-expanded": isOpen, "aria-label": `Inside ${step.name}${inside ? `, ${inside} mapped` : ""}`, "data-key": key,
    }, "fold")
    : h("span.fold");
  return h("li", {}, elementCards(holder, step, { lead }), hasInside && isOpen && level(holder, step, true));
}

function level(holder, step, withAttributes) {
  const [children, attributes] = [childSteps(step), withAttributes ? attributeSteps(step) : []];
  const key = `attributes:${holder.ref.key}/${step.path}`;
  const isOpen = !children.length || state.unfolded.has(key);
  const isMapped = (attribute) => [...holder.steps.values()].some((each) => each.path === attribute.path);
  const shown = attributes.filter((each) => isOpen || each.part.mandatory || isMapped(each));
  return h("ul.schema-level", {},
    shown.map((each) => branch(holder, each)),
    children.length > 0 && (isOpen || shown.length < attributes.length) && h("li.schema-more", {},
      button(isOpen ? "Fewer attributes" : `All attributes (${attributes.length})`, () => unfold(key), { "data-key": key }, "link")),
    children.map((each) => branch(holder, each)));
}

/** Unfold the branches that lead to a path. */
export function unfoldTo(holder, path) {
  const names = path.split("/");
  for (let depth = 1; depth < names.length; depth++) state.unfolded.add(`branch:${holder.ref.key}/${names.slice(0, depth).join("/")}`);
}

export function elementTree(holder) {
  const seen = `seen:${holder.ref.key}`;
  if (!holder.isTop && !state.unfolded.has(seen)) for (const step of holder.steps.values()) unfoldTo(holder, step.path);
  state.unfolded.add(seen);
  const addPath = (path) => {
    state.unfolded.add(holder.ref.at(path).key);
    unfoldTo(holder, resolve(holder.part, path)?.path ?? "");
    if (!holder.steps.has(path)) holder.ref.at(path).set({ value: "" });
  };
  return [
    h(".entries", {},
      level(holder, { part: holder.part, path: "" }, holder.isTop),
      [...holder.steps.values()].filter((step) => step.isUnknown).map((step) => elementCards(holder, step))),
    holder.isTop && note("An element of another namespace, where the schema takes them, is added by its path."),
    state.editable && adder(holder.ref.key, "Path of an element", "Add", addPath),
  ];
}
