// How a mapping names the paths of the dataset's statistics, from the item or from inside a for_each.

import { state } from "./store.js";

const STEP = /(?:[^/[]|\[@\w+=(?:'[^']*'|".*?")\])+/g;

const stepsOf = (path) => path.match(STEP) ?? [];
const unprefixed = (path) => path.replace(/(^|\/)(@?)[\w.*-]+:/g, "$1$2");

export const allSources = () => state.statistics?.paths ?? [];
export const isContainer = (source) => !source.values && allSources().some((each) => each.parent === source.path);

/** `within` is the path of the element that sources start from; empty for the item, null if unknown. */
export function reference(source, within = "") {
  if (within === "") return !source.parent && "row" in state.statistics.roots ? source.name : source.path;
  if (source.path === within) return ".";
  if (within !== null && source.path.startsWith(`${within}/`)) return source.path.slice(within.length + 1);
  return `$item/${source.path}`;
}

/** The path that a for_each leads into. */
export function entered(within, written) {
  const wanted = unprefixed(stepsOf(written).join("/"));
  return allSources().find((each) => unprefixed(reference(each, within)) === wanted)?.path ?? null;
}

/** What forms pass down: where sources start, the variables in reach, and the constants that are allowed. */
export const ITEM_SCOPE = { within: () => "", variables: ["$item-id"], allowed: null };

export const scopeInside = (scope, forEach) => ({
  ...scope,
  within: () => (typeof forEach() === "string" ? entered(scope.within(), forEach()) : scope.within()),
});
