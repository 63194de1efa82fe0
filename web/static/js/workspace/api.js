// Calls to the workspace's routes. They answer with JSON, or fail with a cause and a remedy.

export class CallError extends Error {
  constructor(status, { error, remedy = "" }) {
    super(`${error} ${remedy}`.trim());
    Object.assign(this, { status, cause: error, remedy });
  }
}

const UNREACHABLE = { error: "The server cannot be reached.", remedy: "Check your connection and try again." };

function headers() {
  const token = document.querySelector("meta[name=csrf-token]").content;
  return { Accept: "application/json", "X-CSRF-Token": token };
}

function outcome(status, body) {
  if (status >= 200 && status < 300) return body;
  throw new CallError(status, body?.error ? body : { error: `The server answered with status ${status}.` });
}

/** A GET, or with `body` (a JSON value or FormData) a POST. The status of a network failure is 0. */
export async function call(url, { body, method = body === undefined ? "GET" : "POST", ...options } = {}) {
  const isJson = body !== undefined && !(body instanceof FormData);
  let response;
  try {
    response = await fetch(url, {
      ...options,
      method,
      headers: { ...headers(), ...(isJson && { "Content-Type": "application/json" }) },
      body: isJson ? JSON.stringify(body) : body,
    });
  } catch (error) {
    throw error.name === "AbortError" ? error : new CallError(0, UNREACHABLE);
  }
  return outcome(response.status, await response.json().catch(() => null));
}

/** POST a FormData, and tell `onProgress(sent, total)` in bytes, which fetch cannot do. */
export async function upload(url, form, { onProgress, signal } = {}) {
  signal?.throwIfAborted();
  const request = new XMLHttpRequest();
  request.open("POST", url);
  request.responseType = "json";
  for (const [name, value] of Object.entries(headers())) request.setRequestHeader(name, value);
  request.upload.onprogress = (event) => onProgress?.(event.loaded, event.total);
  signal?.addEventListener("abort", () => request.abort());
  await new Promise((resolve, reject) => {
    request.onload = resolve;
    request.onerror = () => reject(new CallError(0, UNREACHABLE));
    request.onabort = () => reject(signal?.reason);
    request.send(form);
  });
  return outcome(request.status, request.response);
}

/** Show a message at the top of the page, in place of earlier ones: success, info, warning or danger. */
export function showMessage(text, kind = "danger") {
  const message = Object.assign(document.createElement("p"), { className: `message message-${kind}` });
  message.textContent = text;
  document.getElementById("messages").replaceChildren(message);
  message.scrollIntoView({ block: "nearest" });
}
