"""The new rent, against annuities worked out by hand."""

import pytest

from leasepm_core import Scenario
from leasepm_core.deal.rent import new_rent

ONE_PERCENT_A_MONTH = 1.01**12 - 1


@pytest.mark.parametrize(
    ("interest", "credits", "change"),
    [
        (0, 0, 100.0),  # 1,200 over 12 months
        (ONE_PERCENT_A_MONTH, 0, 106.6185),  # 1,200 × 0.01 / (1 − 1.01^−12)
        (0, 2000, 120.0),  # two months' rent comes back, so ten months carry the payment
        (ONE_PERCENT_A_MONTH, 2000, 129.6586),  # 1,200 / (11.255077 − 2)
    ],
)
def test_the_new_rent_has_the_payments_present_value(interest, credits, change):
    lease = Scenario(lease_length=12, rent=1000, discount_rate=interest)
    assert new_rent(lease, 1200, credits) == pytest.approx(1000 + change, abs=1e-4)
    assert new_rent(lease, -1200, credits) == pytest.approx(1000 - change, abs=1e-4)


@pytest.mark.parametrize(
    ("rent", "payment", "credits"), [(0, 1200, 0), (1000, -12_001, 0), (1000, 1, 12_000)]
)
def test_some_payments_cannot_be_a_rent(rent, payment, credits):
    assert new_rent(Scenario(lease_length=12, rent=rent), payment, credits) is None
