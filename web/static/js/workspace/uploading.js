// Sends a form with files, and shows how far they are.

import { showMessage, upload } from "./api.js";

const megabytes = new Intl.NumberFormat("en-GB", { minimumFractionDigits: 1, maximumFractionDigits: 1 });

function acceptDrops(zone) {
  const input = zone.querySelector("input");
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("is-over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("is-over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("is-over");
    if (event.dataTransfer.files.length) input.files = event.dataTransfer.files;
  });
}

async function send(form) {
  const panel = form.querySelector(".upload-progress");
  const button = form.querySelector(".form-actions button");
  const sending = new AbortController();
  const onProgress = (sent, total) => {
    Object.assign(panel.querySelector("progress"), { max: total, value: sent });
    const [part, whole] = [sent, total].map((bytes) => megabytes.format(bytes / 2 ** 20));
    panel.querySelector("[data-counts]").textContent = `${part} of ${whole} MB`;
  };
  panel.querySelector("button").onclick = () => sending.abort();
  [panel.hidden, button.disabled] = [false, true];
  try {
    const { url } = await upload(location.href, new FormData(form), { onProgress, signal: sending.signal });
    location.assign(url);
  } catch (error) {
    if (error.name !== "AbortError") showMessage(error.message);
    [panel.hidden, button.disabled] = [true, false];
  }
  // The browser's Back button may show this page again as it was left.
  addEventListener("pageshow", () => ([panel.hidden, button.disabled] = [true, false]), { once: true });
}

export function enhanceUpload(form) {
  acceptDrops(form.querySelector(".drop-zone"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    send(form);
  });
}
