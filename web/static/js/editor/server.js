// The editor's calls, whose addresses all start with the page's own.

import { call, CallError } from "../workspace/api.js";

const PAUSE_MILLISECONDS = 1000;

export const page = document.getElementById("editor").dataset;

async function untilDone(status) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
    const { job } = await call(status);
    if (job.state === "done") return;
    if (job.finished_at) throw new CallError(409, { error: job.error, remedy: "Reload the page to try again." });
  }
}

/** What takes a pass over a large dataset is answered once a job has made that pass. */
export async function get(name, query = {}) {
  const answer = await call(`${page.url}/${name}?${new URLSearchParams(query)}`);
  if (!answer.waiting_for) return answer;
  await untilDone(answer.waiting_for);
  return get(name, query);
}

export const post = (name, body, options = {}) => call(`${page.url}/${name}`, { body, ...options });
