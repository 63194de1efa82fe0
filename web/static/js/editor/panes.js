// On a screen too narrow for all three panes, a switch chooses which are shown.

import { byId } from "./dom.js";

const switches = document.querySelectorAll("[data-pane]");

export function showPane(name) {
  byId("editor").dataset.showing = name;
  for (const each of switches) each.setAttribute("aria-pressed", each.dataset.pane === name);
}

export function startPanes() {
  for (const each of switches) each.addEventListener("click", () => showPane(each.dataset.pane));
  // A menu closes when anything else is pressed.
  document.addEventListener("click", (event) => {
    if (!event.target.closest("#more summary")) byId("more").open = false;
  });
}
