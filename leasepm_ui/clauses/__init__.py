"""Each clause of a contract: its keys, its line on a page, and its wording on a term sheet."""
