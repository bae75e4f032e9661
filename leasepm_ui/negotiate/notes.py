"""The sentences of the folds and the workbook."""

from leasepm_core.deal.settlement import Settlement

from ..deals import phrases
from ..display.look import Look

MODELS = {
    "paper": "The figures are means by the formulas of Niyamosoth and Pathumnakul (2018), "
    "doi:10.3926/jiem.2578. These start each cycle with an empty buffer and never run short "
    "during a repair, so a real lease can cost more or less.",
    "plant": "The figures are means over many leases in LeasePM's simulation, in which "
    "breakdowns grow with wear, and demand that a stop leaves unmet is lost.",
}
NET = "The proposal's costs include the change of rent and any payment; today's rent is left out."


def enforcement(deal: Settlement, fee: float | None, look: Look) -> str:
    """Whether the lessor would keep to the interval by itself, given `fee_needed`."""
    if fee is None:
        return "Write the interval into the contract: no fee makes it the lessor's own choice."
    if fee == deal.terms.pm_fee:
        return "It enforces itself: under these terms the lessor would choose this interval."
    cure = f"a service fee of {phrases.fee(fee, look)}" if fee else "no service fee"
    return f"The lessor would choose this interval with {cure}. Add that, or write the interval in."
