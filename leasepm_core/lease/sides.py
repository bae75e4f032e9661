"""The two parties to a lease."""

OTHER_SIDE = {"lessor": "lessee", "lessee": "lessor"}
"""For the lessor or the lessee, the party across the table. An adviser to both has none."""
