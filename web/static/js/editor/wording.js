// A value or an element's rule in a few words, for the folded card.

import { asList, isBlock, isText } from "./ref.js";

export const SOURCE_KEYS = ["from", "column", "xpath", "value", "concept", "template", "concat", "first", "then"];
const CONTENT_KEYS = ["text", "attributes", "elements"];
const CORRECTION_KEYS = ["add", "edit", "remove"];

export const sourceKey = (block) => SOURCE_KEYS.find((key) => key in block);
export const hasContent = (rule) => isBlock(rule) && CONTENT_KEYS.some((key) => key in rule);
export const isCorrection = (rule) => isBlock(rule) && CORRECTION_KEYS.some((key) => key in rule);
export const isStructure = (rule) =>
  asList(rule).some((each) => hasContent(each) || (isBlock(each) && (isStructure(each.then) || isStructure(each.else))));
export const functionName = (call) => (isText(call) ? call : Object.keys(call)[0] ?? "");
export const entryLabel = (entry) => (isText(entry) ? entry : entry.label || entry.uri || "…");

export function described(node) {
  if (isText(node)) return node || "…";
  if (Array.isArray(node)) return node.map(described).join(", ");
  if (isCorrection(node)) return CORRECTION_KEYS.filter((key) => key in node).join(" and ");
  if (isStructure(node) && !("text" in node)) {
    return isText(node.for_each) ? `each ${node.for_each || "…"}` : node.for_each ? "each of parallel lists" : "a group";
  }
  const key = "text" in node ? "text" : sourceKey(node);
  const parts = asList(node[key]);
  if (key === "value") return parts.map((text) => `“${text}”`).join(", ");
  if (key === "concept") return parts.map(entryLabel).join(", ") || "…";
  if (key === "concat") return parts.map(described).join(" + ");
  if (key === "first") return parts.map(described).join(" or ");
  return key ? described(parts) : "…";
}

/** What is done to the value on its way. */
export function tagsOf(node) {
  if (!isBlock(node)) return [];
  const marks = isText(node.split) && node.split.trim() ? `split at ${node.split}` : "split";
  const tags = { for_each: !isStructure(node) && `in each ${node.for_each}`, if: "else" in node ? "if … else" : "if …", split: marks,
    table: !node.vocabulary && "table", vocabulary: `matched to ${node.vocabulary}`, join: "joined", distinct: "no repeats",
    default: "default", language: "language", uri: "URI", role: "role", earliest: "earliest", latest: "latest",
    attributes: "attributes", elements: Object.keys(node.elements ?? {}).map((path) => path.split("/").at(-1)).join(", ") };
  return [...Object.keys(tags).filter((key) => key in node).map((key) => tags[key]), ...asList(node.functions).map(functionName)]
    .filter(Boolean);
}

/** The first column or path that a value reads, for a form that needs one to start from. */
export function firstSource(node) {
  if (!isBlock(node)) return isText(node) ? node : asList(node).map(firstSource).find(Boolean) ?? "";
  return ["value", "concept", "template"].includes(sourceKey(node)) ? "" : firstSource(node[sourceKey(node)]);
}
