"""From a better policy to a deal: the proposal, its price, and the offer that carries it."""
