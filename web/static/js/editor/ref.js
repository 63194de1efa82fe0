// A place in the mapping's tree, which a form reads and writes. Writing makes a new tree and shares the rest.

import { change, state } from "./store.js";

export const isBlock = (node) => typeof node === "object" && node !== null && !Array.isArray(node);
export const isText = (node) => typeof node === "string";
export const asList = (node) => (node === undefined ? [] : Array.isArray(node) ? node : [node]);
export const asBlock = (node) => (isBlock(node) ? node : {});
export const isYes = (node) => isText(node) && ["yes", "true"].includes(node.toLowerCase());

/** A copy with these keys changed. Undefined removes one. */
export const merged = (block, changes) =>
  Object.fromEntries(Object.entries({ ...block, ...changes }).filter(([, value]) => value !== undefined));

export class Ref {
  /** `key` tells its controls from all others. `path()` gives its keys and positions from the root. */
  constructor(key, get, set, path) {
    Object.assign(this, { key, get, set, path });
  }

  at(name) {
    const get = () => (Object.hasOwn(asBlock(this.get()), name) ? this.get()[name] : undefined);
    const set = (value, typing) => this.update({ [name]: value }, typing);
    return new Ref(`${this.key}/${name}`, get, set, () => [...this.path(), name]);
  }

  update(changes, typing) {
    this.set(merged(asBlock(this.get()), changes), typing);
  }

  /** The same place in another form, for what the language lets one write in several ways. */
  through(read, write) {
    return new Ref(this.key, () => read(this.get()), (value, typing) => this.set(write(value), typing), this.path);
  }

  /** A block that goes when its last key does. */
  pruned() {
    return this.through(asBlock, (block) => (Object.keys(block ?? {}).length ? block : undefined));
  }

  /** One thing may stand where a list is expected, and does again when only one is left. */
  members() {
    return asList(this.get()).map((_, index) => {
      const set = (value, typing) => {
        const list = asList(this.get()).toSpliced(index, 1, ...(value === undefined ? [] : [value]));
        const stays = Array.isArray(this.get()) && value !== undefined;
        this.set(list.length > 1 || stays ? list : list[0], typing);
      };
      const path = () => (Array.isArray(this.get()) ? [...this.path(), index] : this.path());
      return new Ref(`${this.key}#${index}`, () => asList(this.get())[index], set, path);
    });
  }

  append(value) {
    this.set(this.get() === undefined ? value : [...asList(this.get()), value]);
  }

  swap(first, second) {
    const list = asList(this.get());
    this.set(list.with(first, list[second]).with(second, list[first]));
  }
}

export const root = new Ref(
  "",
  () => state.doc.tree,
  (tree, typing) => change({ tree, behind: "text" }, typing),
  () => [],
);

/** A value as a block, and a bare source again when nothing else is left of it. */
export const asValue = (ref) => ref.through(
  (node) => (isBlock(node) ? node : { from: node ?? "" }),
  (block) => (isText(block?.from) && Object.keys(block).length === 1 ? block.from : block),
);

export const asFlag = (ref) => ref.through(isYes, (ticked) => (ticked ? "yes" : undefined));
export const optional = (ref) => ref.through((text) => text ?? "", (text) => text || undefined);
