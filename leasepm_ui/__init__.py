"""The dashboard: one folder a page, above `inputs`, `state`, `display` and `jobs`."""

from leasepm_core import Policy

for _name, _value in {"visits": 1.0, "error": 0.0, "at_edge": False}.items():
    if _name not in Policy.__dataclass_fields__:  # until the plant is a model
        setattr(Policy, _name, _value)
