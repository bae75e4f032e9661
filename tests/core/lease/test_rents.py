"""Rising rents, against sums month by month."""

import math

import pytest

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.rent import new_rent
from leasepm_core.lease.rents import level_rent, rent_of_month


def worth(lease, rent, rise):
    """The present value of the rents that are left."""
    gone, total = lease.lease_gone, 0.0
    for month in range(1, int(lease.lease_length) + 1):
        rises = math.floor((gone + month - 1) / 12) - math.floor(gone / 12)
        total += rent * (1 + rise) ** rises / (1 + lease.discount_rate) ** (month / 12)
    return total


@pytest.mark.parametrize("gone", [0, 7, 11.5, 24, 35])
@pytest.mark.parametrize(("rise", "interest"), [(0.03, 0), (0.08, 0.08), (-0.1, 0.05)])
def test_the_level_rent_and_a_new_rent_have_the_right_present_value(gone, rise, interest):
    for length in (1, 12, 13, 55):
        lease = Scenario(
            lease_length=length, lease_gone=gone, rent=900, rent_rise=rise, discount_rate=interest
        )
        assert worth(lease, level_rent(lease), 0) == pytest.approx(worth(lease, 900, rise))
        assert worth(lease, new_rent(lease, 500) - 900, rise) == pytest.approx(500)


def test_part_of_a_month_pays_its_share_of_the_risen_rent():
    lease = Scenario(lease_length=12.5, rent=100, rent_rise=0.5)
    assert level_rent(lease) == pytest.approx((1200 + 75) / 12.5)


def test_a_months_rent_counts_from_the_leases_own_start():
    lease = Scenario(rent=1100, rent_rise=0.1, lease_gone=12)
    rents = [rent_of_month(lease, month) for month in (1, 12, 13, 24, 25)]
    assert rents == pytest.approx([1000, 1000, 1100, 1100, 1210])


def test_a_rent_that_would_overflow_is_refused_by_name():
    with pytest.raises(ScenarioError, match="rent_rise"):
        level_rent(Scenario(lease_length=1e6, rent=1, rent_rise=1))
