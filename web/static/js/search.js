// On a narrow screen the facets start folded, so that results come first. Without scripts they stay open.
const facets = document.querySelector(".facets");
const wide = matchMedia("(min-width: 768px)");

function fit() {
  if (facets) facets.open = wide.matches;
}

wide.addEventListener("change", fit);
fit();
