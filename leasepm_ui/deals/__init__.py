"""The deal of a state, and its words. Every page that quotes a saving takes it from here."""

from .pricing import deal_of, proposed_terms, their_deal

__all__ = ["deal_of", "proposed_terms", "their_deal"]
