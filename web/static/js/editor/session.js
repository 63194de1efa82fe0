// The bar at the top: the lock, the state of the draft, undo, and saving a version.

import { button, byId, fill, h } from "./dom.js";
import { isYes } from "./ref.js";
import { page, post } from "./server.js";
import { canRedo, canUndo, emit, on, redo, state, undo } from "./store.js";
import { flush, isKept, tryOut } from "./syncing.js";

const HEARTBEAT_MILLISECONDS = 30_000;
const [OVERTAKEN, LOCKED] = [412, 423];

const withToken = (name, more = {}, options = {}) => post(name, { token: state.opened.token, ...more }, options);
const action = (label, onclick) => button(label, onclick, {}, "btn.btn-sm.btn-outline-secondary");
let failing = false;

export function banner(kind, text, ...actions) {
  fill(byId("banner"), text && h(`.message.message-${kind}`, {}, h("span", {}, text), actions));
}

function drawBar() {
  const { name, version, label, unsaved } = state.opened;
  byId("mapping-name").textContent = version ? `${name}, version ${version}` : label || "New mapping";
  let status = unsaved ? "Draft kept" : "No unsaved changes";
  if (!isKept()) status = failing ? "Not kept yet" : "Keeping…";
  byId("save-state").textContent = state.editable ? status : "Read only";
  byId("undo").disabled = !canUndo();
  byId("redo").disabled = !canRedo();
  byId("save").disabled = byId("discard").disabled = !state.editable || (isKept() && !unsaved);
  byId("finish").disabled = !state.editable;
}

function fail(error) {
  failing = true;
  if (error.status === LOCKED) {
    state.editable = false;
    banner("warning", error.cause, action("Open it again", () => location.reload()));
    emit("draw");
  } else {
    banner("danger", error.message);
  }
  drawBar();
}

async function save(then, overwrite = false) {
  // A source that is being typed counts once its box is left.
  if (document.activeElement.matches("[list]")) document.activeElement.dispatchEvent(new Event("change"));
  try {
    await flush();
    const { saved } = await withToken("save", { overwrite });
    Object.assign(state.opened, { name: saved.name, version: saved.version, unsaved: false });
    banner();
    drawBar();
    if (saved.changed) byId("save-state").textContent = `Saved as version ${saved.version}`;
    if (then) location.assign(then);
  } catch (error) {
    if (error.status === OVERTAKEN) {
      banner("warning", error.message, action("Save mine on top", () => save(then, true)), action("Discard mine", discard));
    } else if (error.status === 400) {
      await tryOut();
      const [first] = state.trial.remarks.filter((each) => each.severity === "mistake");
      banner("danger", `Not saved, but your draft is kept. ${first?.message ?? error.message}`);
      if (first) emit("show", first);
    } else {
      fail(error);
    }
  }
}

async function discard() {
  if (!confirm("Discard all changes since this mapping was last saved?")) return;
  await flush().catch(() => {});
  await withToken("discard").then(() => {
    state.editable = false;
    location.reload();
  }, fail);
}

function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
  const key = event.key.toLowerCase();
  const isTyping = event.target.matches("textarea, input:not([type=checkbox])");
  if (key === "s" && state.editable) save();
  else if (key === "z" && !isTyping) (event.shiftKey ? redo : undo)();
  else if (key === "y" && !isTyping) redo();
  else return;
  event.preventDefault();
}

function greet() {
  const { holder, may_edit: mayEdit, suggested } = state.opened;
  if (holder) {
    const since = new Date(holder.since).toLocaleTimeString("en-GB", { timeStyle: "short" });
    const takeOver = () => post("open", { take_over: true }).then(() => location.reload(), fail);
    banner("warning", `${holder.name} has been editing this mapping since ${since}. You can look, but not change it.`,
      mayEdit && action("Release the lock and edit", takeOver));
  } else if (!mayEdit) {
    banner("info", "Your role lets you look at this mapping, but not change it.");
  } else if (suggested) {
    banner("info", "This mapping was suggested from your data. Compare the preview with what you expect, " +
      "mend what is flagged, and then save and check all items.", action("Got it", () => banner()));
  } else if (isYes(state.doc.tree?.copy)) {
    banner("info", "Your items are in the target schema already, and are copied as they are. " +
      "Map only what is to be corrected.", action("Got it", () => banner()));
  }
}

export function startSession() {
  const actions = { undo, redo, discard, save: () => save(), finish: () => save(page.next) };
  for (const [id, act] of Object.entries(actions)) byId(id).addEventListener("click", act);
  document.addEventListener("keydown", shortcut);
  on("change", drawBar);
  on("failure", fail);
  on("kept", () => {
    if (failing || byId("banner").querySelector(".message-danger")) banner();
    failing = false;
    drawBar();
  });
  setInterval(() => {
    if (state.editable) withToken("alive").catch((error) => error.status && fail(error));
  }, HEARTBEAT_MILLISECONDS);
  addEventListener("beforeunload", (event) => {
    if (isKept()) return;
    flush().catch(fail);
    event.preventDefault();
  });
  addEventListener("pagehide", () => state.editable && withToken("close", {}, { keepalive: true }).catch(() => {}));
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  greet();
  drawBar();
}
