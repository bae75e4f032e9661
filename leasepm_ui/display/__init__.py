"""Formats, safe text, tables, and the charts' style."""
