"""The stated lease: what people know of a lease, in their words, and the `Scenario` it gives."""
