// Finding one's way in the target schema. A step is an element or attribute, with its path from a starting point.

import { includes } from "./dom.js";
import { state } from "./store.js";

const NOTHING = { attributes: [], children: [], has_text: true };
// As in the compiler: how many wrappers a path may leave out between two of its steps.
const MOST_SKIPPED = 7;
const MOST_VISITED = 20_000;

export const rootPart = () => state.target.model.root;
export const contentOf = (part) => state.target.model.contents[part.content] ?? NOTHING;
export const holdsValue = (part) => !state.target.without_value.includes(part.content);

const qualified = (part) => `${state.target.model.prefixes[part.namespace]}:${part.name}`;
const isNamed = (part, name) => name === part.name || name === qualified(part);

function stepsAmong(parts, path, mark) {
  return parts.map((part) => {
    const needsPrefix = parts.some((other) => other !== part && other.name === part.name) ||
      part.namespace === "http://www.w3.org/XML/1998/namespace";
    const name = mark + (needsPrefix && part.namespace ? qualified(part) : part.name);
    return { part, name, path: path ? `${path}/${name}` : name, isAttribute: Boolean(mark) };
  });
}

export const childSteps = ({ part, path }) => stepsAmong(contentOf(part).children, path, "");
export const attributeSteps = ({ part, path }) => stepsAmong(contentOf(part).attributes, path, "@");

function nearest(from, name) {
  if (name.startsWith("@")) return attributeSteps(from).find((each) => isNamed(each.part, name.slice(1)));
  const opened = new Set([from.part.content]);
  let level = childSteps(from);
  for (let skipped = 0; skipped <= MOST_SKIPPED; skipped++) {
    const found = level.filter((each) => isNamed(each.part, name));
    if (found.length) return found.length === 1 ? found[0] : undefined;
    const fresh = level.filter((each) => !opened.has(each.part.content));
    for (const each of fresh) opened.add(each.part.content);
    level = fresh.flatMap(childSteps);
  }
}

/** Where a path as written leads, wrappers filled in; undefined if the schema does not tell. */
export function resolve(part, written) {
  const names = written.split("/").map((name) => name.trim()).filter(Boolean);
  return names.length ? names.reduce((step, name) => step && nearest(step, name), { part, path: "" }) : undefined;
}

/** The shallowest first, and those found by name before those found by their documentation. */
export function searchSchema(query, most) {
  const [byName, byText] = [[], []];
  const words = query.trim().split(/[\s/]+/);
  const queue = [{ part: rootPart(), path: "", above: [] }];
  for (let at = 0; at < Math.min(queue.length, MOST_VISITED) && byName.length < most; at++) {
    const { above, ...from } = queue[at];
    for (const step of [...childSteps(from), ...attributeSteps(from)]) {
      if (includes(step.name, words.at(-1)) && words.every((word) => includes(step.path, word))) byName.push(step);
      else if (!step.isAttribute && includes(step.part.documentation, query)) byText.push(step);
      if (step.part.content && !above.includes(step.part.content)) queue.push({ ...step, above: [...above, step.part.content] });
    }
  }
  return [...byName, ...byText].slice(0, most);
}
