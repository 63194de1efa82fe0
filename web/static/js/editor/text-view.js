// The mapping as YAML, or a stylesheet as XSLT, with line numbers and the mistakes below.

import { button, byId, fill, h, live } from "./dom.js";
import { remarksAt, remarkView } from "./remarks.js";
import { change, state } from "./store.js";

const shown = () => state.doc.text.replaceAll("\r\n", "\n");

export function textView() {
  const numbers = h("pre.line-numbers", { "aria-hidden": true });
  const area = h("textarea", {
    id: "mapping-text", "aria-label": "The mapping as text", "data-key": "text", wrap: "off", spellcheck: "false",
    autocapitalize: "off", readonly: !state.editable,
  });
  const number = () => {
    const wanted = area.value.split("\n").map((_, index) => index + 1).join("\n");
    if (numbers.textContent !== wanted) numbers.textContent = wanted;
  };
  area.addEventListener("scroll", () => (numbers.scrollTop = area.scrollTop));
  area.addEventListener("input", () => {
    const text = state.doc.text.includes("\r\n") ? area.value.replaceAll("\n", "\r\n") : area.value;
    change({ text, behind: "tree" }, "text");
    number();
  });
  area.value = shown();
  number();
  // After an undo, the text of that moment may have to come from the server.
  const catchUp = live("kept", "span", () => {
    if (area.value !== shown()) area.value = shown();
    number();
  });
  const remarks = () => remarksAt().filter((each) => each.line || each.severity === "mistake").map((each) =>
    fill(h(".text-remark"), each.line && button(`Line ${each.line}`, () => goToLine(each.line), {}, "link"), remarkView(each)));
  return h(".text-view", {}, h(".text-area", {}, numbers, area, catchUp), live("trial", ".text-remarks", remarks));
}

export function goToLine(line) {
  const area = byId("mapping-text");
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  area.scrollTop = (area.scrollHeight * line) / lines.length - area.clientHeight / 2;
}
