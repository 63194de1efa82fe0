// The query page works without this. It adds a shortcut, and posts queries too long for an address.

const LONGEST_ADDRESS = 6000;
const form = document.querySelector("#query-form");
const editor = form.elements.query;

editor.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    form.requestSubmit();
  }
});

form.addEventListener("submit", () => {
  form.method = encodeURIComponent(editor.value).length > LONGEST_ADDRESS ? "post" : "get";
});
