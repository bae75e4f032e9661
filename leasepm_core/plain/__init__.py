"""A lease in plain words: what people know, and the scenario that follows."""
