"""The options of the Start page."""

from leasepm_core.lease.parameters import Parameter

from .kinds import Declared, Text

LONGEST = 4000

# fmt: off
DECLARED: Declared = [
    (Parameter("A part's value", "Start states the holding cost as a share of it. It changes no "
               "result.", key="part_value", unit="{money}"), None),
    (Text("Answers as typed", "Start shows these words for as long as they give the link's lease. "
          "They change no result.", key="answers", longest=LONGEST), ""),
    (Text("Unfinished answers", "Start keeps its edits here until they make a lease.",
          key="draft", longest=LONGEST), ""),
]
# fmt: on
