"""Risk: what a contract costs on average, and in an unlucky lease."""

from leasepm_ui import frame
from leasepm_ui.plant import best, details, headline, lease

state, look = frame.start("Risk")
contract, risk = headline.section(state, look)
if contract:
    lease.section(state, contract, look)
    details.section(state, contract, risk, look)
best.section(state, contract, look)
