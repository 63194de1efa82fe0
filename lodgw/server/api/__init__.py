"""The REST API: `resources` declares its operations, `dispatch` runs them, `document` describes them."""
