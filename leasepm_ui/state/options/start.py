"""The options of the Start page."""

from leasepm_core.lease.parameters import Parameter

from .kinds import Declared, Text

# fmt: off
DECLARED: Declared = [
    (Parameter("A part's value", "Start states the holding cost as a share of it. It changes no "
               "result.", key="part_value", unit="{money}"), None),
    (Text("Unfinished answers", "Start keeps its answers here until they make a lease.",
          key="draft", longest=2000), ""),
]
# fmt: on
