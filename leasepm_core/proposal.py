"""Today against a proposal. Each is a period and a buffer under a contract's terms."""

TERMS = (
    "pm_fee",
    "failure_penalty",
    "repair_time_limit",
    "late_repair_penalty",
    "penalties_to_lessee",
    "uptime_target",
    "uptime_window",
    "uptime_counts_pm",
    "uptime_credit",
    "uptime_credit_cap",
)
"""The inputs that a proposal may change, beside the rent. Both sides know them."""
