// What every page of the workspace needs.

import "./conveniences.js";
import { localise } from "./moments.js";
import { watch } from "./progress.js";

document.querySelectorAll("time[data-local]").forEach(localise);
document.querySelectorAll("[data-job]").forEach(watch);

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// Of a form's alternative parts, only the chosen one shows and is checked.
for (const choice of document.querySelectorAll("[data-alternatives]")) {
  const update = () => {
    const chosen = choice.querySelector(`[name="${choice.dataset.alternatives}"]:checked`)?.value;
    for (const part of chosen ? choice.querySelectorAll("fieldset[data-for]") : []) {
      part.hidden = part.disabled = !part.dataset.for.split(" ").includes(chosen);
    }
  };
  choice.addEventListener("change", update);
  update();
}

// On a phone the tabs scroll sideways.
const tab = document.querySelector(".workspace-bar [aria-current]");
if (tab) tab.closest("ul").scrollLeft = tab.offsetLeft - (innerWidth - tab.offsetWidth) / 2;
