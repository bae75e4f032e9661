"""Uncertain inputs. Each has a *doubt*, and one value for each of them is a *world*.

A doubt is a factor f. The truth is the stated value times f^(z/1.2816), where z is a standard
normal cut off at ±3, so that four times in five it lies between the value over f and times f.
"""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from scipy import special

from ..support.arrays import Array
from ..support.errors import ScenarioError
from .scenario import PARAMETERS, Scenario

DOUBTS = {each.doubt_of: key for key, each in PARAMETERS.items() if each.doubt_of}
"""The key of each input's doubt. That of the wear scale is about the breakdowns, not about θ."""
PRICES_IN_DOUBT = tuple(key for key in DOUBTS if PARAMETERS[key].known_by != "fact")
"""The inputs whose doubt changes no event of a lease."""
MOST_DOUBT = PARAMETERS["breakdowns_doubt"].limits[1]
Z_90, CUT_OFF = 1.2816, 3.0
UNKNOWN_WEAR = {"weibull_shape": 1.7, "weibull_shape_doubt": 1.7}
"""What “Don't know” stands for: a shape from 1 to 2.9."""
CHOSEN_WEAR_DOUBT = 1.25
WORLDS = 1024
"""A range or a chance is taken over so many."""
_STRIDES = (1, 395, 899, 65, 879, 807, 329)  # Cools, Kuo and Nuyens, doi:10.1137/06065074X
_KEPT = float(special.ndtr(CUT_OFF) - special.ndtr(-CUT_OFF))


def doubts(scenario: Scenario) -> dict[str, float]:
    """The factor of each uncertain input, by the input's key. Empty if all inputs are exact."""
    factors = {key: getattr(scenario, doubt) for key, doubt in DOUBTS.items()}
    return {key: f for key, f in factors.items() if f > 1 and scenario.uses(DOUBTS[key])}


def without_doubt(scenario: Scenario, *keys: str) -> Scenario:
    """The scenario with these inputs taken as exact, or with all of them."""
    exact = {DOUBTS[key]: 1.0 for key in keys or DOUBTS}
    return scenario.replace(**exact, **({} if keys else {"breakdowns_age": None}))


def from_range(low: float, high: float) -> tuple[float, float]:
    """The value and the doubt that a range stands for.

    >>> from_range(1000, 4000)
    (2000.0, 2.0)
    """
    if not 0 < low <= high:
        raise ScenarioError("A range runs from a number above zero to a larger one.")
    if high > low * MOST_DOUBT**2 * (1 + 1e-12):
        raise ScenarioError(
            f"The top of a range may be at most {MOST_DOUBT**2:g} times its bottom. Narrow it."
        )
    return math.sqrt(low * high), min(math.sqrt(high / low), MOST_DOUBT)


def counted_doubt(breakdowns: float) -> float:
    """The doubt about a rate that comes from counting so many breakdowns.

    >>> round(counted_doubt(15), 4)
    1.3848
    """
    return math.exp(Z_90 / math.sqrt(breakdowns + 0.5))


def spread_of(factor: float) -> float:
    """What one unit of z adds to the logarithm of a value."""
    return math.log(factor) / Z_90


def z_at(chance: Array) -> Array:
    """The z below which this share of the worlds lies."""
    return np.asarray(special.ndtri(0.5 + (chance - 0.5) * _KEPT))


@lru_cache(maxsize=4)
def even_worlds(count: int) -> dict[str, Array]:
    """Each input's z in a power of two of equally likely worlds, spread as a rank-1 lattice."""
    places = np.arange(count)
    strides = zip(DOUBTS, _STRIDES, strict=True)
    return {key: z_at((places * stride % count + 0.5) / count) for key, stride in strides}


@lru_cache(maxsize=8)
def z_nodes(count: int) -> tuple[Array, Array]:
    """`count` values of z and their chances, which match the first 2·count − 1 moments of z."""
    # Golub and Welsch: the nodes are the eigenvalues of z, among orthonormal polynomials.
    z, weights = np.polynomial.legendre.leggauss(64)
    root = np.sqrt(weights * np.exp(-((CUT_OFF * z) ** 2) / 2))
    basis = np.linalg.qr(root[:, None] * np.polynomial.legendre.legvander(z, count - 1))[0]
    nodes, vectors = np.linalg.eigh(basis.T @ (CUT_OFF * z[:, None] * basis))
    return nodes.round(12), vectors[0] ** 2


def mean_factor(factor: float) -> float:
    """A value's mean over the worlds, as a multiple of the stated one."""
    spread = spread_of(factor)
    kept = special.ndtr(CUT_OFF - spread) - special.ndtr(-CUT_OFF - spread)
    return math.exp(spread**2 / 2) * float(kept) / _KEPT


def known_age(scenario: Scenario) -> float:
    """The running time for which the breakdowns are stated, whatever the wear's shape."""
    return scenario.breakdowns_age or scenario.weibull_scale


def world(scenario: Scenario, z: Mapping[str, float]) -> Scenario:
    """The exact scenario in which each input has this z, by its key. One left out has zero."""
    true = {key: math.exp(spread_of(f) * z.get(key, 0.0)) for key, f in doubts(scenario).items()}
    inputs = {key: getattr(scenario, key) * factor for key, factor in true.items()}
    age, shape = known_age(scenario), inputs.get("weibull_shape", scenario.weibull_shape)
    log_count = scenario.weibull_shape * math.log(age / scenario.weibull_scale)
    log_count += math.log(true.get("weibull_scale", 1.0))
    inputs["weibull_scale"] = age * math.exp(min(-log_count / shape, 500))
    allowed = {key: float(np.clip(v, *PARAMETERS[key].limits)) for key, v in inputs.items()}
    return without_doubt(scenario).replace(**allowed)
