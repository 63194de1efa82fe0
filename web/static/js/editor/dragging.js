// Taking a source to a target: dragged by mouse, pen or finger, or picked up with a press and put down with another.

import { announce, button, byId, fill, h, keyed } from "./dom.js";
import { showPane } from "./panes.js";
import { state } from "./store.js";

const DRAG_AFTER_PIXELS = 6;
const SCROLL_EDGE_PIXELS = 48;

const receivers = new WeakMap();
let carried = null;
let justDragged = false;

/** `receive` gets the source. An element that cannot take the focus is a target for pointers only. */
export function dropTarget(element, receive) {
  receivers.set(element, receive);
  element.dataset.drop = "";
  return element;
}

export function draggable(element, source) {
  element.addEventListener("pointerdown", (event) => {
    if (state.editable && event.isPrimary && event.button === 0) follow(element, event, source);
  });
  element.addEventListener("click", (event) => {
    if (!state.editable || justDragged) return;
    if (carried === source) carry(null);
    else pickUp(source, event.detail === 0);
  });
  return element;
}

function carry(source) {
  carried = source;
  byId("editor").classList.toggle("is-carrying", Boolean(source));
  fill(byId("carrying"));
}

function pickUp(source, byKeyboard) {
  carry(source);
  showPane("target");
  const how = byKeyboard ? "Move with the up and down arrows, and press Enter." : "Press the place where it goes.";
  fill(byId("carrying"), h("span", {}, h("strong", {}, source.name), ` ${how}`), button("Cancel", cancel));
  announce(`Picked up ${source.name}. ${how} Escape cancels.`);
  if (byKeyboard) stops().find((each) => each.getBoundingClientRect().top > byId("target-panel").getBoundingClientRect().top)?.focus();
}

function cancel() {
  const { path } = carried;
  carry(null);
  keyed(`source:${path}`)?.focus();
}

function drop(target) {
  const source = carried;
  carry(null);
  if (!target) return;
  receivers.get(target)(source);
  announce(`Mapped ${source.name}.`);
}

/** The focus goes back to the sources, where the next one is picked up. */
function putDown(target) {
  const { path } = carried;
  drop(target);
  keyed(`source:${path}`)?.focus();
}

const stops = () => [...document.querySelectorAll(":is(button, input)[data-drop]:enabled")].filter((each) => each.offsetParent);

function follow(element, start, source) {
  const watching = new AbortController();
  let [ghost, over, at] = [null, null, start];
  const mark = () => {
    over?.classList.remove("is-over");
    over = document.elementFromPoint(at.clientX, at.clientY)?.closest("[data-drop]");
    over?.classList.add("is-over");
  };
  const scroll = () => {
    if (watching.signal.aborted) return;
    const panel = byId("target-panel");
    const { top, bottom, left } = panel.getBoundingClientRect();
    const beyond = Math.max(0, at.clientY - bottom + SCROLL_EDGE_PIXELS) - Math.max(0, top + SCROLL_EDGE_PIXELS / 2 - at.clientY);
    if (beyond && at.clientX > left) panel.scrollTop += beyond / 4;
    mark();
    requestAnimationFrame(scroll);
  };
  const move = (event) => {
    at = event;
    if (!ghost && Math.hypot(at.clientX - start.clientX, at.clientY - start.clientY) < DRAG_AFTER_PIXELS) return;
    if (!ghost) {
      ghost = document.body.appendChild(h(".ghost", { "aria-hidden": true }, source.name));
      carry(source);
      scroll();
    }
    ghost.style.translate = `${at.clientX + 10}px ${at.clientY - 34}px`;
  };
  const end = (event) => {
    watching.abort();
    if (!ghost) return;
    ghost.remove();
    mark();
    over?.classList.remove("is-over");
    justDragged = true;
    setTimeout(() => (justDragged = false));
    drop(event.type === "pointerup" ? over : null);
  };
  const options = { signal: watching.signal };
  document.addEventListener("pointermove", move, options);
  for (const type of ["pointerup", "pointercancel"]) document.addEventListener(type, end, options);
  document.addEventListener("keydown", (event) => event.key === "Escape" && end(event), { ...options, capture: true });
}

function onKey(event) {
  if (!carried) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Escape") cancel();
  else if (event.key === "Enter" && receivers.has(event.target)) putDown(event.target);
  else if (step) stops().at((Math.max(stops().indexOf(event.target), -Math.max(step, 0)) + step) % stops().length)?.focus();
  else return;
  event.preventDefault();
}

function onClick(event) {
  // Other controls keep working meanwhile, so that one can unfold the way to the target.
  const target = carried && event.target.closest("[data-drop], button, summary, select, input, a");
  if (!receivers.has(target)) return;
  event.stopPropagation();
  drop(target);
}

export function startDragging() {
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", onClick, true);
}
