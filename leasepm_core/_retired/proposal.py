"""What a proposal could change before the inputs declared that themselves."""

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
