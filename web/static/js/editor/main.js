// The mapping editor: opens the dataset's mapping, and starts the three panes.

import { byId } from "./dom.js";
import { startDragging } from "./dragging.js";
import { startPanes } from "./panes.js";
import { startPreview } from "./preview.js";
import { page, post } from "./server.js";
import { banner, startSession } from "./session.js";
import { startSources } from "./sources.js";
import { emit, state } from "./store.js";
import { startSyncing } from "./syncing.js";
import { startTarget } from "./target.js";

async function start() {
  const { opened, choices } = await post("open", {});
  const { text, tree, defaults } = opened;
  Object.assign(state, { opened, choices, doc: { text, tree, defaults }, editable: Boolean(opened.token) });
  startPanes();
  startPreview();
  startSyncing();
  startSession();
  startDragging();
  startSources();
  await startTarget();
  if (page.field) emit("show", { place: [page.field in state.target.fields ? "fields" : "elements", page.field] });
}

start()
  .catch((error) => {
    byId("editor").classList.add("is-unavailable");
    banner("danger", error.message);
    if (!("status" in error)) throw error;
  })
  .finally(() => byId("editor").removeAttribute("aria-busy"));
