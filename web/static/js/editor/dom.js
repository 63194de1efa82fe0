// Building elements. Children that are strings become text, so markup in data never runs.

export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag || "div");
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "class") element.classList.add(...value.split(" ").filter(Boolean));
    else if (name.startsWith("aria-") && value != null) element.setAttribute(name, value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const byId = (id) => document.getElementById(id);
export const number = (count) => count.toLocaleString("en");
export const counted = (count, noun, plural = `${noun}s`) => `${number(count)} ${count === 1 ? noun : plural}`;
export const button = (label, onclick, attributes = {}, style = "tool") =>
  h(`button.${style}`, { type: "button", onclick, ...attributes }, label);
export const note = (...text) => h("p.note", {}, text);
export const includes = (text, query) => text.toLowerCase().includes(query.trim().toLowerCase());

/** Replace an element's children, and give the focus back to the control with the same `data-key`. */
export function refill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  const around = key && document.activeElement.closest("[data-focus]")?.dataset.focus;
  fill(element, children);
  if (key) (keyed(key, element) ?? keyed(around, element))?.focus({ preventScroll: true });
}

export const keyed = (key, root = document) => root.querySelector(`[data-key="${CSS.escape(key)}"]`);

/** A part that is drawn again by `refresh(kind)`, without disturbing the form around it. */
export function live(kind, selector, draw) {
  const element = h(selector, { "data-live": kind }, draw());
  element.redraw = () => refill(element, draw());
  return element;
}

export function refresh(kind) {
  for (const element of document.querySelectorAll(`[data-live="${kind}"]`)) element.redraw();
}

export function debounced(action, milliseconds) {
  let timer;
  return (...values) => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds, ...values);
  };
}

/** Of overlapping requests, only the last one's answer or failure is passed on. */
export function latestOnly(onAnswer, onFailure) {
  let turn = 0;
  return async (request) => {
    const own = ++turn;
    let answer;
    try {
      answer = await request;
    } catch (error) {
      return own === turn && onFailure(error);
    }
    return own === turn && onAnswer(answer);
  };
}

/** `labels` maps names to labels. Arrow keys move between the tabs. */
export function tabs(list, labels, current, choose) {
  const names = Object.keys(labels);
  const onkeydown = (event) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    const next = names.at((names.indexOf(current) + step) % names.length);
    keyed(`${list.id}:${next}`, list).focus();
    choose(next);
  };
  refill(list, names.map((name) => button(labels[name], () => choose(name), {
    role: "tab", "aria-selected": name === current, tabindex: name === current ? 0 : -1,
    "data-key": `${list.id}:${name}`, onkeydown,
  }, "tab")));
  return list;
}

export function announce(text) {
  byId("announcer").textContent = text;
}

/** A modal dialog, which is gone once it is closed. */
export function dialog(title, body, { onClose, closing = "Done" } = {}) {
  const opener = document.activeElement?.dataset.key;
  const element = h("dialog.popup", { "aria-label": title },
    h("header", {}, h("h2", {}, title), button(closing, () => element.close(), {}, "btn.btn-sm.btn-outline-secondary")),
    h(".popup-body", {}, body));
  element.addEventListener("close", () => {
    element.remove();
    onClose?.();
    if (opener) keyed(opener)?.focus();
  });
  document.body.append(element);
  element.showModal();
  element.querySelector("input[type=search]")?.focus();
  return element;
}

export const searchBox = (label, onQuery, wait = 200) => {
  const later = debounced(onQuery, wait);
  return h("input.form-control.form-control-sm", {
    type: "search", placeholder: label, "aria-label": label, oninput: (event) => later(event.target.value),
  });
};
