// A record roughly as Europeana shows it, and what its metadata tier rests on.

import { button, h } from "./dom.js";
import { emit, state } from "./store.js";

const isWebAddress = (uri) => /^https?:\/\/[^\s/]/i.test(uri);
const outward = (uri, text) => (isWebAddress(uri) ? h("a", { href: uri, target: "_blank", rel: "noreferrer" }, text) : text);

// Kept from one drawing to the next, so that the image is not fetched again at every change.
let picture = { uri: null };

function pictureOf(uri) {
  if (picture.uri !== uri) {
    const frame = h(".record-picture", {}, "No image");
    const onerror = () => frame.replaceChildren("The image does not load", h("span.aside", {}, uri));
    if (isWebAddress(uri)) frame.replaceChildren(h("img", { src: uri, alt: "The object", referrerpolicy: "no-referrer", onerror }));
    picture = { uri, frame };
  }
  return picture.frame;
}

function valueView({ text, language, uri, described }) {
  return h("dd", {}, h("bdi", { class: described ? "is-linked" : "", title: uri || null }, text),
    language && h("span.language", {}, language));
}

export function recordPage(page) {
  return h("article.record-page", {},
    pictureOf(page.image),
    h(".record-strip", {},
      page.rights ? h("span.chip", {}, page.rights.label) : h("span.state.state-bad", {}, "No rights statement"),
      page.shown_at && outward(page.shown_at, "View at the institution")),
    h("h3", {}, h("bdi", {}, page.title.text)),
    [...page.other_titles, ...page.description.values].map(({ text }) => h("p", { dir: "auto" }, text)),
    h("dl", {}, [...page.fields, ...page.providers].map(({ label, values, translations }) =>
      h("div", {}, h("dt", {}, label), [...values, ...translations].map(valueView)))));
}

function fieldLink(property) {
  const [key, field] = Object.entries(state.target?.fields ?? {}).find(([, each]) => each.properties.includes(property)) ?? [];
  return [" ", field ? button(field.label, () => emit("show", { place: ["fields", key] }), {}, "link") : property];
}

export function tierView(tier) {
  const lacking = ["dc:creator", "dcterms:created", "dc:type", "dcterms:medium", "dcterms:spatial"]
    .filter((property) => !tier.elements.includes(property));
  const row = (label, score, advice) => h("li", {},
    h("span.score", { class: score === "C" ? "is-best" : "" }, score), h("div", {}, label, score !== "C" && h("span.aside", {}, advice)));
  return h("section.tier", {},
    h("h3", {}, `Metadata tier ${tier.tier}`),
    h("p.note", {}, "Europeana gives 0, A, B or C: the lowest of three scores."),
    h("ul", {},
      row("Languages are stated", tier.language, ["Choose the", fieldLink("xml:lang"), "."]),
      row("Fields that help people find it", tier.enabling, ["Map more of:", lacking.map(fieldLink)]),
      row("Links to people, places, periods and concepts", tier.contextual,
        ["Match to a vocabulary, or give dates that can be read:", ["dc:type", "dcterms:medium", "dc:creator", "dcterms:created"].map(fieldLink)])));
}
