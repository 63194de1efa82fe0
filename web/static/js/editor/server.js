// The editor's calls, whose addresses all start with the page's own.

import { call } from "../workspace/api.js";

export const page = document.getElementById("editor").dataset;

export const get = (name, query = {}) => call(`${page.url}/${name}?${new URLSearchParams(query)}`);
export const post = (name, body, options = {}) => call(`${page.url}/${name}`, { body, ...options });
