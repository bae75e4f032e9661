"""The Compare page: quotes for one plant, side by side."""
