// What every page needs: stand-ins for images that fail, and copy buttons.

const COPIED_MILLISECONDS = 1500;

function showFallback(image) {
  image.closest(".picture")?.classList.add("is-missing");
}

// Errors do not bubble, and some images fail before this module runs.
document.addEventListener("error", (event) => showFallback(event.target), true);
for (const image of document.querySelectorAll(".picture img")) {
  if (image.complete && image.currentSrc && !image.naturalWidth) showFallback(image);
}

// The clipboard is there only on https and localhost.
if (navigator.clipboard) {
  for (const button of document.querySelectorAll("[data-copy]")) {
    const label = button.textContent;
    button.hidden = false;
    button.addEventListener("click", async () => {
      await navigator.clipboard.writeText(button.dataset.copy);
      button.textContent = "Copied";
      setTimeout(() => (button.textContent = label), COPIED_MILLISECONDS);
    });
  }
}
