// Controls that are bound to a place in the tree. `bare` leaves the label to screen readers.

import { button, byId, fill, h } from "../dom.js";
import { dropTarget } from "../dragging.js";
import { asBlock, isText } from "../ref.js";
import { allSources, reference } from "../source-paths.js";

const keyOf = (ref, label) => `${ref.key}:${label}`;

export const line = (...children) => h(".line", {}, children);
export const selfNamed = (names) => Object.fromEntries(names.map((name) => [name, name]));
export const tool = (ref, label, onclick, attributes = {}) => button(label, onclick, { "data-key": keyOf(ref, label), ...attributes });
export const remover = (ref, label, remove = () => ref.set(undefined)) =>
  button("×", remove, { "aria-label": label, title: label, "data-key": keyOf(ref, label) }, "remove");

function labelled(label, control, { bare, wide }) {
  if (bare) control.setAttribute("aria-label", label);
  return h(bare ? "span.control" : "label.control", { class: wide ? "is-wide" : "" }, !bare && h("span", {}, label), control);
}

function input(ref, label, placeholder) {
  const text = isText(ref.get()) ? ref.get() : "";
  // A one-line box would swallow line breaks.
  const box = h(`${text.includes("\n") ? "textarea" : "input"}.form-control.form-control-sm`, {
    "data-key": keyOf(ref, label), placeholder, autocomplete: "off", autocapitalize: "off", spellcheck: "false",
  });
  box.value = text;
  return box;
}

export function textBox(ref, label, options = {}) {
  const box = input(ref, label, options.placeholder);
  box.addEventListener("input", () => ref.set(box.value, box.dataset.key));
  if (options.onDrop) dropTarget(box, (source) => options.onDrop(source, box));
  return labelled(label, box, options);
}

/** Takes a column or path: typed, chosen from the list, or dropped. Half a name would only be a mistake. */
export function sourceBox(ref, label, scope, options = {}) {
  const box = input(ref, label, "Type, choose or drop a source");
  box.setAttribute("list", "source-choices");
  box.addEventListener("focus", () => {
    const within = scope.within();
    const names = [...allSources().map((each) => reference(each, within)), ...scope.variables];
    fill(byId("source-choices"), names.map((value) => h("option", { value })));
  });
  box.addEventListener("change", () => box.value !== ref.get() && ref.set(box.value, box.dataset.key));
  dropTarget(box, (source) => ref.set(reference(source, scope.within())));
  return labelled(label, box, { wide: true, ...options });
}

/** A present value that is not among the choices is offered too, and so never lost. */
export function select(ref, label, choices, options = {}) {
  const chosen = isText(ref.get()) ? ref.get() : "";
  const pairs = [...(Object.hasOwn(choices, chosen) ? [] : [[chosen, chosen || "Choose…"]]), ...Object.entries(choices)];
  const control = h("select.form-select.form-select-sm", { "data-key": keyOf(ref, label), onchange: () => ref.set(control.value) },
    pairs.map(([value, text]) => h("option", { value, selected: value === chosen }, text)));
  return labelled(label, control, options);
}

export function checkbox(ref, label) {
  const onchange = (event) => ref.set(event.target.checked);
  return h("label.tick", {}, h("input.form-check-input", { type: "checkbox", checked: ref.get(), "data-key": keyOf(ref, label), onchange }), label);
}

/** One text, or several. */
export function textsForm(ref, label, another, draw = (member) => textBox(member, label, { bare: true, placeholder: label })) {
  const members = ref.members();
  return [
    members.map((member) => [draw(member), members.length > 1 && remover(member, `Remove this ${label.toLowerCase()}`)]),
    tool(ref, another, () => ref.append(""), { class: "is-quiet" }),
  ];
}

/** A box for a name, and a button that adds something by it. */
export function adder(key, label, action, onAdd) {
  const box = h("input.form-control.form-control-sm", { "aria-label": label, placeholder: label, required: true, "data-key": `add:${key}` });
  const onsubmit = (event) => {
    event.preventDefault();
    if (box.value.trim()) onAdd(box.value.trim());
  };
  return h("form.line", { onsubmit }, h("span.control", {}, box), h("button.tool", { "aria-label": `${action}: ${label}` }, action));
}

/** A block whose keys the user names. */
export function pairsForm(ref, noun, valueControl, initial = "") {
  return [
    Object.keys(asBlock(ref.get())).map((name) => h(".pair", {},
      h("code", {}, name), h("div", {}, valueControl(ref.at(name))), remover(ref.at(name), `Remove ${name}`))),
    adder(ref.key, noun, "Add", (name) => ref.at(name).set(ref.at(name).get() ?? initial)),
  ];
}

/** A titled part of a form, which `remove` takes away. */
export function step(ref, title, remove, ...content) {
  return h(".step", { role: "group", "aria-label": title },
    h("span.step-title", {}, title), h(".step-body", {}, content), remove && remover(ref, `Remove “${title}”`, remove));
}
