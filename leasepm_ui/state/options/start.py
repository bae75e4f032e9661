"""The options of the Start page."""

from .kinds import Declared

DECLARED: Declared = []
