"""The search for the plant's best periods and buffers, on top of the engine."""
