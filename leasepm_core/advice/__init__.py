"""Answers that are written once against the two models: solve, evaluate, curves, sensitivity."""
