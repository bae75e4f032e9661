"""A negotiation as one side sees it: offers on its lease, its replies, and where it stands."""
