"""The frame that the pages of the workspace share: its guard, cookies, forms and menu."""
