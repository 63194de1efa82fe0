// The bookmarks: the fields of the short form, the user's own marks, and whatever else is mapped.

import { card } from "./cards.js";
import { button, h, includes, note } from "./dom.js";
import { elementCards, topElements } from "./elements.js";
import { select, textBox } from "./forms/controls.js";
import { valueForm } from "./forms/value.js";
import { Ref, root } from "./ref.js";
import { resolve, rootPart, searchSchema } from "./schema.js";
import { ITEM_SCOPE } from "./source-paths.js";
import { change, emit, state } from "./store.js";

const FIRST = ["title", "work_type", "image", "record_link", "rights", "type", "language"];
const LAST = ["id", "inventory_number", "repository", "credit_line", "thumbnail", "data_provider"];
const SINGLE = ["id", "type", "language", "data_provider", "record_link"];
const DEFAULTS = { rights: "Rights", type: "Media type", language: "Language", data_provider: "Data provider" };
const TYPES = { IMAGE: "Image", TEXT: "Text", SOUND: "Sound", VIDEO: "Video", "3D": "3D" };
const MOST_FOUND = 40;

function allowedFor(key) {
  if (key === "rights") return Object.fromEntries(state.choices.rights.map(({ uri, label }) => [uri, label]));
  if (key === "language" || key === "object_language") return state.choices.languages;
  return key === "type" ? TYPES : null;
}

/** What the dataset gives to the items that have no value of their own. */
export function defaultControl(key) {
  const ref = new Ref(`default:${key}`, () => state.doc.defaults[key], (value, typing) =>
    change({ defaults: { ...state.doc.defaults, [key]: value } }, typing));
  const [label, allowed] = [`Default ${DEFAULTS[key].toLowerCase()}`, allowedFor(key)];
  return h("fieldset.entry-default", { disabled: !state.editable, "data-default": key },
    allowed ? select(ref, label, { "": "None", ...allowed }) : textBox(ref, label, { placeholder: "Your organisation" }),
    h("span.note", {}, "for items that have none"));
}

export const defaultControls = () => Object.keys(DEFAULTS).map(defaultControl);

function fieldCard(key) {
  const ref = root.at("fields").pruned().at(key);
  const { label, description } = state.target.fields[key] ?? { label: key };
  const scope = { ...ITEM_SCOPE, allowed: allowedFor(key) };
  return card({
    ref, scope, title: label, help: description, place: ["fields", key], single: SINGLE.includes(key),
    hasDefault: Boolean(state.doc.defaults[key]), extra: key in DEFAULTS && defaultControl(key), form: () => valueForm(ref, scope),
  });
}

export function group(title, cards, ...more) {
  return (cards.flat().length > 0 || more.length > 0) &&
    h("section.entries", {}, h("h3", {}, title), cards, more);
}

export function searchView(query) {
  const fields = Object.entries(state.target.fields)
    .filter(([key, field]) => [key, field.label, field.description, ...field.properties].some((text) => includes(text, query)));
  const steps = searchSchema(query, MOST_FOUND);
  return [
    group("Fields", fields.map(([key]) => fieldCard(key))),
    group("Elements", steps.map((step) => elementCards(topElements(), step, { withPath: true }))),
    !fields.length && !steps.length && note("No field or element has that in its name or documentation."),
    steps.length === MOST_FOUND && note("There are more. Add the name of an element above it, as in “event date”."),
  ];
}

export function bookmarksView() {
  const keys = [...new Set([...Object.keys(state.target.fields), ...Object.keys(root.at("fields").pruned().get())])];
  const holder = topElements();
  const own = state.target.bookmarks.map((path) => resolve(rootPart(), path)).filter(Boolean);
  const mapped = [...holder.steps.values()].filter((step) => !own.some((each) => each.path === step.path));
  const cardsOf = (steps) => [...new Map(steps.map((step) => [step.path, step])).values()]
    .map((step) => elementCards(holder, step, { withPath: true }));
  const among = (wanted) => wanted.filter((key) => keys.includes(key)).map(fieldCard);
  return [
    group("What Europeana needs", among(FIRST)),
    group("About the object", among(keys.filter((key) => !FIRST.includes(key) && !LAST.includes(key)))),
    group("About the record", among(LAST)),
    group("Other mapped elements", cardsOf(mapped)),
    group("Your bookmarks", cardsOf(own), note("Star an element under ", button("All elements", () => emit("tab", "elements"), {}, "link"),
      " to keep it here.")),
    !keys.length && group("The dataset’s defaults", defaultControls()),
  ];
}
