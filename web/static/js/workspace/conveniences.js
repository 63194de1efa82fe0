// Small helps for forms, each asked for by an attribute. Every form works without them.

import { enhanceUpload } from "./uploading.js";

const each = (selector, enhance) => document.querySelectorAll(selector).forEach(enhance);

each("form[data-upload]", enhanceUpload);

// Coming back to the page must not start the work again.
each("form[data-start]", (form) => {
  if (performance.getEntriesByType("navigation")[0]?.type !== "back_forward") form.requestSubmit();
});

// Through the browser's history, a form comes back as it was filled in.
each("a[data-back]", (link) => link.addEventListener("click", (event) => {
  const step = window.navigation?.entries()[navigation.currentEntry.index - 1];
  if (!step?.url?.startsWith(link.href)) return;
  event.preventDefault();
  history.back();
}));

each("form[data-send-on-change]", (form) => form.addEventListener("change", () => form.requestSubmit()));

each("select[data-own-zone]", (select) => {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
});

// A button that says something else once its form is changed.
each("button[data-changed]", (button) => {
  const [label, state] = [button.textContent, () => String(new URLSearchParams(new FormData(button.form)))];
  const first = state();
  button.form.addEventListener("input", () => (button.textContent = state() === first ? label : button.dataset.changed));
});

each("input[data-filters]", (input) => {
  const rows = document.getElementById(input.dataset.filters).querySelectorAll("[data-path]");
  input.hidden = false;
  input.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  input.addEventListener("input", () => {
    const wanted = input.value.trim().toLowerCase();
    for (const row of rows) row.hidden = !row.dataset.path.toLowerCase().includes(wanted);
  });
});
