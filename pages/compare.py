"""Compare: which of several quotes for one plant is cheapest, all in."""

from leasepm_ui import frame
from leasepm_ui.compare import sections

sections.page(*frame.start("Compare", sidebar=False, needs_a_lease=False))
