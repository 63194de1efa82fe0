// A card is one field or element: what is mapped to it, a place to drop more, its problems, and its form.

import { button, h, live } from "./dom.js";
import { dropTarget } from "./dragging.js";
import { asList, isBlock, isText, merged } from "./ref.js";
import { remarksAt, remarkView } from "./remarks.js";
import { reference } from "./source-paths.js";
import { state, unfold } from "./store.js";
import { described, isCorrection, isStructure, sourceKey, tagsOf } from "./wording.js";

/** The same rule, with all that is done to the value, but from another source. */
function withSource(node, source) {
  if (!isBlock(node) || isCorrection(node)) return source;
  if ("text" in node) return { ...node, text: withSource(node.text, source) };
  if (isStructure(node)) return { ...node, for_each: source };
  if ("then" in node) return { ...node, then: withSource(node.then, source) };
  const block = merged(node, { [sourceKey(node)]: undefined, separator: undefined, for_each: undefined, from: source });
  return Object.keys(block).length === 1 ? source : block;
}

function chip(member, { ref, title, scope }) {
  const node = member.get();
  const kind = isText(node) ? "from" : sourceKey(node);
  const label = described(node);
  const name = button(h("bdi", {}, label), () => unfold(ref.key, true), {
    "data-key": `chip:${member.key}`, title: label, "aria-label": `${label}, in ${title}. A source put here replaces it.`,
  }, "mapped-name");
  return h("span.mapped", { class: kind === "value" || kind === "concept" ? "is-constant" : "" },
    h("span.mapped-parts", {},
      dropTarget(name, (source) => member.set(withSource(member.get(), reference(source, scope.within())))),
      tagsOf(node).map((tag) => h("span.tag", {}, tag))),
    state.editable && button("×", () => member.set(undefined), {
      "aria-label": `Remove ${label} from ${title}`, "data-key": `unmap:${member.key}`,
    }, "remove"));
}

/**
 * `single`: a further source replaces the first. `ruleFor` makes what a dropped source becomes.
 * `place` is where the preview's remarks on it are filed. `lead`, `marks` and `extra` are further elements.
 */
export function card(options) {
  const { ref, title, scope, form, help, place, single, lead, marks, extra } = options;
  const isOpen = state.unfolded.has(ref.key);
  const receive = (source) => {
    const rule = options.ruleFor?.(source) ?? reference(source, scope.within());
    if (isStructure(rule)) state.unfolded.add(ref.key);
    if (isCorrection(ref.get())) ref.at("add").append(rule);
    else if (single && ref.get() !== undefined) ref.set(withSource(asList(ref.get())[0], reference(source, scope.within())));
    else ref.append(rule);
  };
  const summary = () => {
    const isEmpty = ref.get() === undefined;
    const text = isEmpty ? (state.editable ? options.hint ?? "Drop a source here" : "Not mapped") : single ? "Replace" : "Add";
    return [
      ref.members().map((member) => chip(member, options)),
      dropTarget(button(text, () => unfold(ref.key, true), {
        "aria-label": `${text}: ${title}`, "data-key": `zone:${ref.key}`, class: isEmpty ? "" : "is-further",
      }, "zone"), receive),
    ];
  };
  // That the default beside it was used goes without saying.
  const isNews = (remark) => !(options.hasDefault && remark.severity === "repair" && ref.get() === undefined);
  const head = h(".entry-head", {},
    h(".entry-title", {}, lead, h("div", {}, h("span.entry-name", {}, title), marks, help && h("span.entry-help", {}, help))),
    live("change", ".entry-summary", summary),
    button(isOpen ? "Close" : state.editable ? "Edit" : "Show", () => unfold(ref.key), {
      "aria-expanded": isOpen, "aria-label": `${isOpen ? "Close" : state.editable ? "Edit" : "Show"} ${title}`, "data-key": `open:${ref.key}`,
    }, "link"));
  return h(".mapping-entry", { "data-card": ref.key, "data-focus": `open:${ref.key}`, class: isOpen ? "is-open" : "" },
    dropTarget(head, receive),
    place && live("trial", ".entry-remarks", () => remarksAt(...place).filter(isNews).map((remark) => remarkView(remark))),
    extra,
    isOpen && h("fieldset.entry-form", { disabled: !state.editable, "aria-label": title }, form()));
}
