"""Quotes: several sets of terms for one plant, and which costs the lessee least."""
