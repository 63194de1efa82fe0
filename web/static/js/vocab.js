// Opens branches of the tree in place, and suggests concepts while one types. The pages work without it.

const TYPING_MILLISECONDS = 120;

function showTwists(root) {
  for (const twist of root.querySelectorAll(".twist")) twist.hidden = false;
}

async function toggle(twist) {
  const item = twist.parentElement;
  const opening = twist.getAttribute("aria-expanded") === "false";
  if (opening && !item.querySelector("ul")) {
    const response = await fetch(twist.dataset.source).catch(() => null);
    if (!response?.ok) return item.querySelector("a").click();
    const branch = await response.text();
    if (!item.querySelector("ul")) item.insertAdjacentHTML("beforeend", branch);
    showTwists(item);
  }
  twist.setAttribute("aria-expanded", opening);
}

async function showMore(button) {
  button.disabled = true;
  const response = await fetch(button.dataset.source).catch(() => null);
  if (!response?.ok) return (button.disabled = false);
  const fetched = Object.assign(document.createElement("template"), { innerHTML: await response.text() });
  const items = [...fetched.content.querySelector("ul").children];
  showTwists(fetched.content);
  button.parentElement.replaceWith(...items);
  items[0]?.querySelector("a").focus();
}

function prepareTree(tree) {
  showTwists(tree);
  tree.addEventListener("click", ({ target }) => {
    if (target.matches(".twist")) toggle(target);
    else if (target.matches(".more")) showMore(target);
  });
  const current = tree.querySelector("[aria-current]");
  if (current) tree.scrollTop = current.getBoundingClientRect().top - tree.getBoundingClientRect().top - tree.clientHeight / 3;
}

function option(found, position, href) {
  const item = Object.assign(document.createElement("li"), { id: `suggestion-${position}`, role: "option", dir: "auto" });
  const details = [found.dates, found.matched, ...found.parents].filter(Boolean).join(" · ");
  item.append(found.label, Object.assign(document.createElement("small"), { textContent: details }));
  item.dataset.href = href;
  return item;
}

function prepareSuggestions(form) {
  const input = form.elements.q;
  const list = Object.assign(document.createElement("ul"), { id: "suggestions", className: "suggestions", role: "listbox" });
  list.ariaLabel = "Suggestions";
  form.append(list);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list" }).setAttribute("aria-controls", list.id);
  let active = -1;
  let timer;

  function select(position) {
    active = position;
    [...list.children].forEach((item, each) => (item.ariaSelected = each === active));
    list.children[active]?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", list.children[active]?.id ?? "");
  }

  function show(items) {
    list.replaceChildren(...items);
    list.hidden = !items.length;
    input.ariaExpanded = !list.hidden;
    select(-1);
  }

  async function suggest() {
    const text = input.value;
    const query = new URLSearchParams(new FormData(form));
    const language = query.has("lang") ? `?lang=${encodeURIComponent(query.get("lang"))}` : "";
    query.set("lang", form.dataset.language);
    const response = await fetch(`${form.dataset.suggestions}?${query}`).catch(() => null);
    const results = response?.ok ? (await response.json()).results : [];
    const pages = form.getAttribute("action").replace(/\/$/, "");
    if (text === input.value && document.activeElement === input) {
      show(results.map((found, position) => option(found, position, `${pages}/${found.key}.html${language}`)));
    }
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(suggest, TYPING_MILLISECONDS);
  });
  input.addEventListener("blur", () => show([]));
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (list.hidden) return;
    if (step) select(Math.max(-1, Math.min(active + step, list.children.length - 1)));
    else if (event.key === "Enter" && active >= 0) location.assign(list.children[active].dataset.href);
    else if (event.key === "Escape") show([]);
    else return;
    event.preventDefault();
  });
  // Before the input loses its focus, which closes the list.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    const item = event.target.closest("li");
    if (item) location.assign(item.dataset.href);
  });
  show([]);
}

prepareTree(document.querySelector(".tree > div"));
prepareSuggestions(document.querySelector("[data-suggestions]"));
