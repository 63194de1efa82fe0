// What is being edited, and its history.
//
// A document is {text, tree, defaults, behind}. Forms change the tree and the text view changes the text;
// `behind` names the other of the two until the server has brought it up to date.

const MOST_UNDONE = 200;
const SAME_EDIT_MILLISECONDS = 1500;

const listeners = new Map();
const past = [];
let future = [];
let lastEdit = {};

export const state = {
  doc: null,
  opened: null,
  choices: null,
  target: null,
  statistics: null,
  trial: { remarks: [] },
  editable: false,
  // The keys of the cards and branches that are unfolded.
  unfolded: new Set(),
};

export function on(event, listener) {
  listeners.set(event, [...(listeners.get(event) ?? []), listener]);
}

export function emit(event, detail) {
  for (const listener of listeners.get(event) ?? []) listener(detail);
}

/** `typing` names the control that is typed in: its form is not drawn again, and its keystrokes undo as one. */
export function change(parts, typing) {
  if (!state.editable) return;
  const continues = typing && typing === lastEdit.typing && Date.now() - lastEdit.at < SAME_EDIT_MILLISECONDS;
  if (!continues) past.push(state.doc);
  if (past.length > MOST_UNDONE) past.shift();
  future = [];
  lastEdit = { typing, at: Date.now() };
  state.doc = { ...state.doc, ...parts };
  emit("change");
  if (!typing) emit("draw");
}

function travel(from, to) {
  if (!state.editable || !from.length) return;
  to.push(state.doc);
  state.doc = from.pop();
  lastEdit = {};
  emit("change");
  emit("draw");
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
export const canUndo = () => state.editable && past.length > 0;
export const canRedo = () => state.editable && future.length > 0;

export function unfold(key, open = !state.unfolded.has(key)) {
  state.unfolded[open ? "add" : "delete"](key);
  emit("draw");
}
