"""Start: a lease in plain words."""

from leasepm_ui import frame
from leasepm_ui.display import show

frame.start("Start", inputs=False, model=False)
show.title("Describe your lease")
