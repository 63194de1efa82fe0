// Mistakes in the mapping and problems of the previewed record, shown where they belong.

import { button, h } from "./dom.js";
import { emit, state } from "./store.js";

const WORDS = { mistake: "Mistake", error: "Must be mended", warning: "Worth a look", repair: "Repaired" };
const RANKS = Object.keys(WORDS);

export const isBlocking = (remark) => RANKS.indexOf(remark.severity) < 2;

export const remarksAt = (...place) => state.trial.remarks
  .filter((remark) => place.every((key, depth) => remark.place[depth] === key))
  .toSorted((one, other) => RANKS.indexOf(one.severity) - RANKS.indexOf(other.severity));

export function remarkView(remark, linked = false) {
  const [section, key] = remark.place;
  const where = (section === "fields" && state.target?.fields[key]?.label) || key || section || (remark.line && `line ${remark.line}`);
  return h(`.remark.remark-${remark.severity}`, {},
    h("strong", {}, `${WORDS[remark.severity]}: `), remark.message,
    remark.value && [" ", h("q", {}, remark.value)], " ",
    remark.severity !== "repair" && h("span.remedy", {}, remark.remedy),
    linked && where && [" ", button(`Go to ${where}`, () => emit("show", remark), {}, "link")]);
}
