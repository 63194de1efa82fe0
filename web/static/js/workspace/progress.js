// Keeps a job's progress, as the macro in jobs/parts.html writes it, up to date.

import { call, showMessage } from "./api.js";
import { localise } from "./moments.js";

const PAUSE_MILLISECONDS = 500;
const LONG_PAUSE_MILLISECONDS = 2000;
const number = new Intl.NumberFormat("en-GB").format;

function stageOf(job) {
  if (job.cancelling) return "Cancelling";
  return job.state === "queued" ? "Waiting its turn" : job.stage || "Starting";
}

function say(element, text) {
  // A screen reader announces every write, even of the same text.
  const stage = element.querySelector("[data-stage]");
  if (stage.textContent !== text) stage.textContent = text;
}

function show(element, job) {
  say(element, stageOf(job));
  const counts = job.total ? `${number(job.done)} of ${number(job.total)}` : job.done ? number(job.done) : "";
  element.querySelector("[data-counts]").textContent = counts;
  const bar = element.querySelector("progress");
  if (job.total) Object.assign(bar, { max: job.total, value: job.done });
  else bar.removeAttribute("value");
}

function append(log, line) {
  const [item, time, text] = ["li", "time", "span"].map((name) => document.createElement(name));
  time.dateTime = line.at;
  time.dataset.local = "time";
  localise(time);
  text.textContent = line.text;
  item.append(time, text);
  log.append(item);
}

export async function watch(element) {
  const log = element.querySelector("[data-log]");
  let after = log.dataset.log;
  while (element.isConnected) {
    let pause = document.hidden ? LONG_PAUSE_MILLISECONDS : PAUSE_MILLISECONDS;
    try {
      const { job, log: lines } = await call(`${element.dataset.job}?after=${after}`);
      after = lines.at(-1)?.id ?? after;
      for (const line of lines) append(log, line);
      if (job.finished_at) return location.reload();
      show(element, job);
    } catch (error) {
      if (error.status >= 400 && error.status < 500) return showMessage(error.message);
      say(element, "Waiting for the server");
      pause = LONG_PAUSE_MILLISECONDS;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
