// Choosing a term: searching a vocabulary, or browsing its hierarchy, in a chosen language.

import { button, dialog, fill, h, latestOnly, note, searchBox } from "./dom.js";
import { get } from "./server.js";
import { state } from "./store.js";

// The next picker opens where the last was left.
const last = { vocabulary: "", language: "" };

export const foundView = (found) => [
  h("bdi", {}, found.label), found.dates && ` (${found.dates})`,
  h("span.aside", {}, [found.matched && `also “${found.matched}”`, found.parents.length > 0 && `in ${found.parents.join(", ")}`, found.description]
    .filter(Boolean).join(" · ")),
];

function chooser(label, onchange) {
  const control = h("select.form-select.form-select-sm", { "aria-label": label, onchange: () => onchange(control.value) });
  const view = h("label.control", {}, h("span", {}, label), control);
  const offer = (pairs, chosen) => {
    fill(control, pairs.map(([value, text]) => h("option", { value, selected: value === chosen }, text)));
    return control.value;
  };
  return { view, offer };
}

/** Calls `onPick` with {uri, label, language}. A given `vocabulary` is the only one offered. */
export function pickTerm(onPick, { vocabulary = "", within = "", typed = "" } = {}) {
  const offered = state.choices.vocabularies.filter((each) => !vocabulary || each.id === vocabulary);
  const asked = { vocabulary: "", language: "", within, q: typed };
  const results = h("div", { "aria-live": "polite" });
  const fail = (error) => fill(results, note(error.message));
  const pick = ({ uri, label, language }) => {
    sheet.close();
    onPick({ uri, label, ...(language && { language }) });
  };

  function level(branch, parent, offset = 0) {
    const next = offset + branch.terms.length;
    const more = async ({ target }) => {
      const answer = await get("terms", { ...asked, parent, offset: next }).catch(fail);
      if (answer) target.closest("li").replaceWith(...level(answer.branch, parent, next));
    };
    const rows = branch.terms.map((term) => termRow(term, !branch.unselectable.includes(term.uri) && !term.deprecated));
    return next < branch.total ? [...rows, h("li", {}, button("Show more", more, {}, "link"))] : rows;
  }

  function termRow(term, selectable) {
    const below = h("ul.choices", { hidden: true });
    const fold = async ({ currentTarget }) => {
      below.hidden = !below.hidden;
      currentTarget.setAttribute("aria-expanded", !below.hidden);
      const answer = !below.children.length && (await get("terms", { ...asked, parent: term.uri }).catch(fail));
      if (answer) fill(below, level(answer.branch, term.uri));
    };
    return h("li", {}, h(".term", {},
      term.has_children ? button("", fold, { "aria-expanded": false, "aria-label": `Below ${term.label}` }, "fold") : h("span.fold"),
      button(h("bdi", {}, term.label), () => pick(term), { disabled: !selectable }, "choice")), below);
  }

  const show = latestOnly(({ found, branch, groups }) => {
    if (groups) {
      parts.view.hidden = Boolean(within) || groups.length < 2;
      parts.offer([["", "All of it"], ...groups.map((each) => [each.uri, each.label])], asked.within);
    }
    const rows = branch ? level(branch, "") : found.map((each) => h("li", {}, button(foundView(each), () => pick(each), {}, "choice")));
    fill(results, rows.length ? h("ul.choices", {}, rows) : note("No term was found. Try fewer letters, or another language."));
  }, fail);
  const ask = (changes) => {
    Object.assign(asked, changes);
    Object.assign(last, { vocabulary: asked.vocabulary, language: asked.language });
    show(get("terms", asked));
  };
  const open = (id) => {
    const codes = Object.keys(offered.find((each) => each.id === id)?.languages ?? {}).filter(Boolean);
    const wanted = [last.language, state.doc.defaults.language, "en"].find((code) => codes.includes(code));
    const language = languages.offer(codes.map((code) => [code, state.choices.languages[code] ?? code]), wanted);
    languages.view.hidden = !codes.length;
    ask({ vocabulary: id || vocabulary, language, within });
  };

  const vocabularies = chooser("Vocabulary", open);
  const languages = chooser("Language", (language) => ask({ language }));
  const parts = chooser("Part", (uri) => ask({ within: uri }));
  const search = searchBox("Search for a term", (q) => ask({ q }), 150);
  search.value = typed;
  parts.view.hidden = true;
  const sheet = dialog("Pick a term", [h(".line", {}, vocabularies.view, languages.view, parts.view), search, results], { closing: "Cancel" });
  open(vocabularies.offer(offered.map((each) => [each.id, each.title || each.id]), last.vocabulary));
}
