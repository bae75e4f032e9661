"""The sidebar, its controls, typed numbers and presets."""
