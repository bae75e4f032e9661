"""The reference leases that these tests share."""

from leasepm_core import Scenario
from tests.reference import cases

HOUR = 1 / 730
IN_DOUBT = {case["name"]: case for case in cases("doubt.json")}
_SERVICE = {case["name"]: Scenario(**case["scenario"]) for case in cases("service.json")}
BLOWER, COMPRESSORS = _SERVICE["bottle blower"], _SERVICE["six compressors"]
DOUBTED_PRESS, DOUBTED_BLOWER, CENTRE = (Scenario(**c["scenario"]) for c in IN_DOUBT.values())
ROUND_THE_CLOCK = {"cover_days": 7, "cover_hours": 24}
NO_LESSOR = {"repair_cost": 0, "pm_fixed_cost": 0}
