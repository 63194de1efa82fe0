// Autosave and the live preview. Each change is kept as the draft, and then tried on the item shown.

import { debounced } from "./dom.js";
import { page, post } from "./server.js";
import { emit, on, state } from "./store.js";

const QUIET_MILLISECONDS = 300;
const RETRY_MILLISECONDS = 5000;

export const view = { item: page.item || null, position: 1, stage: "page" };

let kept = null;
let keeping = Promise.resolve();
let trying = false;
let askedAgain = false;

export const isKept = () => kept === state.doc || !state.editable;

async function keep() {
  while (!isKept()) {
    const doc = state.doc;
    const { text, defaults } = doc;
    const tree = doc.behind === "text" ? doc.tree : null;
    const { token, version: after } = state.opened;
    const answer = (await post("draft", { token, after, text, tree, defaults })).kept;
    const newTree = doc.behind === "tree";
    Object.assign(doc, { text: answer.text, behind: null }, newTree && { tree: answer.tree });
    kept = doc;
    state.opened.unsaved = answer.unsaved;
    emit("kept", { newTree });
  }
}

/** Resolves once the server has every change, and fails if it cannot take them. */
export function flush() {
  keeping = keeping.catch(() => {}).then(keep);
  return keeping;
}

async function autosave() {
  try {
    await flush();
    tryOut();
  } catch (error) {
    emit("failure", error);
    if (error.status === 0 || error.status >= 500) setTimeout(autosave, RETRY_MILLISECONDS);
  }
}

/** One preview at a time, however fast the changes come. */
export async function tryOut(changes = {}) {
  Object.assign(view, changes);
  askedAgain = trying;
  if (trying) return;
  trying = true;
  emit("trying");
  const doc = state.doc;
  const trial = await post("preview", { text: doc.text, defaults: doc.defaults, ...view }).catch((error) => ({
    remarks: [{ severity: "mistake", message: error.cause, remedy: error.remedy, place: [] }],
  }));
  trying = false;
  if (askedAgain) return tryOut();
  state.trial = trial;
  emit("trial", { current: doc === state.doc && !doc.behind });
}

export function startSyncing() {
  kept = state.doc;
  on("change", debounced(autosave, QUIET_MILLISECONDS));
  tryOut();
}
