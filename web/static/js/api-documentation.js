// Shows the OpenAPI document. A token that is typed here stays in this page's memory.

const place = document.getElementById("operations");

window.SwaggerUIBundle({
  domNode: place,
  url: place.dataset.document,
  docExpansion: "none",
  defaultModelsExpandDepth: -1,
  defaultModelExpandDepth: 2,
  defaultModelRendering: "model",
  validatorUrl: null,
});
