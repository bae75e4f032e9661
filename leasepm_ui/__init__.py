"""The dashboard: one folder a page, above `inputs`, `state`, `display` and `jobs`."""
