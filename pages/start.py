"""Start: a lease in plain words."""

from leasepm_ui import frame
from leasepm_ui.start import sections

sections.page(*frame.start("Your lease", sidebar=False, needs_a_lease=False))
