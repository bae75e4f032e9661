"""The deal of a state, and its words. Every page that quotes a saving takes it from here."""

from .pricing import deal_of, table_of

__all__ = ["deal_of", "table_of"]
