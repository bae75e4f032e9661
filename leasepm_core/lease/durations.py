"""Distributions of repair and PM times, each given by its mean and its spread."""

import math
from abc import ABC, abstractmethod
from functools import lru_cache

import numpy as np
from scipy import special

from ..support.arrays import Array
from ..support.memo import cached_property

DISTRIBUTIONS = ("exponential", "gamma", "weibull", "lognormal", "fixed")
_TAILS = np.array([0.9999, 0.995, 0.97, 0.9, 0.75, 0.55, 0.3, 0.1, 0.02, 2e-3, 1e-4, 1e-8, 1e-14])
_NO_SPREAD = 1e-7


class Duration(ABC):
    """A random length of time. `cv` is its standard deviation over its mean."""

    def __init__(self, mean: float, cv: float) -> None:
        self.mean = mean
        self.cv = cv

    @abstractmethod
    def survival(self, time: Array) -> Array:
        """The chance that the duration exceeds each time, P(X > time)."""

    def rough_survival(self, time: Array) -> Array:
        """The chance of exceeding each time to about five digits, where that is quicker."""
        return self.survival(time)

    @abstractmethod
    def expected_excess(self, time: Array) -> Array:
        """The mean time by which the duration exceeds each time (eqs. 4 and 13)."""

    @abstractmethod
    def exceeded(self, chance: Array) -> Array:
        """The time that the duration exceeds with this chance."""

    @abstractmethod
    def sample(self, rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
        """Draw independent durations."""

    @cached_property
    def landmarks(self) -> Array:
        """Times between which the survival function changes only modestly."""
        return self.exceeded(_TAILS)


class Fixed(Duration):
    """A duration that is always the same length."""

    def survival(self, time: Array) -> Array:
        return (time < self.mean).astype(float)

    def expected_excess(self, time: Array) -> Array:
        return np.maximum(self.mean - time, 0.0)

    def exceeded(self, chance: Array) -> Array:
        return np.full_like(chance, self.mean)

    def sample(self, rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
        return np.full(shape, self.mean)

    @cached_property
    def landmarks(self) -> Array:
        return np.array([self.mean * (1 - 1e-12), self.mean * (1 + 1e-12)])


class Exponential(Duration):
    """An exponential duration, which is the paper's choice (eqs. 28-30)."""

    def survival(self, time: Array) -> Array:
        return np.exp(time / -self.mean)

    def expected_excess(self, time: Array) -> Array:
        return self.mean * self.survival(time)

    def exceeded(self, chance: Array) -> Array:
        return -self.mean * np.log(chance)

    def sample(self, rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
        return rng.exponential(self.mean, shape)


class Gamma(Duration):
    """A gamma-distributed duration, with the shape 1/cv²."""

    def __init__(self, mean: float, cv: float) -> None:
        super().__init__(mean, cv)
        self.shape = cv**-2
        self.scale = mean / self.shape

    def survival(self, time: Array) -> Array:
        return np.asarray(special.gammaincc(self.shape, time / self.scale))

    def rough_survival(self, time: Array) -> Array:
        if self.shape < 1:  # too steep at 0 for a table
            return self.survival(time)
        return np.exp(np.interp(time, *self._log_survival, right=-np.inf))

    @cached_property
    def _log_survival(self) -> tuple[Array, Array]:
        far = self.exceeded(np.array([1e-40, 1e-100, 1e-300]))
        marks = np.concatenate([[0], self.landmarks, far])
        times = np.linspace(marks[:-1], marks[1:], 256, endpoint=False, axis=1).ravel()
        return times, np.log(self.survival(times))

    def expected_excess(self, time: Array) -> Array:
        shape, scaled, survival = self.shape, time / self.scale, self.survival(time)
        if shape < 200:  # Q(a + 1, x) follows from Q(a, x) at little cost, while a's digits last
            step = np.exp(special.xlogy(shape, scaled) - scaled - math.lgamma(shape + 1))
            return np.maximum((self.mean - time) * survival + self.mean * step, 0.0)
        return np.maximum(self.mean * special.gammaincc(shape + 1, scaled) - time * survival, 0.0)

    def exceeded(self, chance: Array) -> Array:
        return np.asarray(self.scale * special.gammainccinv(self.shape, chance))

    def sample(self, rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
        return rng.gamma(self.shape, self.scale, shape)


class Weibull(Duration):
    """A Weibull-distributed duration, whose shape is solved from its spread."""

    def __init__(self, mean: float, cv: float) -> None:
        from scipy.optimize import brentq  # a slow import that most scenarios never need

        super().__init__(mean, cv)
        inverse = brentq(
            lambda u: math.lgamma(1 + 2 * u) - 2 * math.lgamma(1 + u) - math.log1p(cv**2), 0, 50
        )
        self.shape = 1 / max(inverse, cv / 100)
        self.scale = mean / math.gamma(1 + 1 / self.shape)

    def _hazard(self, time: Array) -> Array:
        with np.errstate(over="ignore"):
            return (time / self.scale) ** self.shape

    def survival(self, time: Array) -> Array:
        return np.exp(-self._hazard(time))

    def expected_excess(self, time: Array) -> Array:
        beyond = self.mean * special.gammaincc(1 + 1 / self.shape, self._hazard(time))
        return np.maximum(beyond - time * self.survival(time), 0.0)

    def exceeded(self, chance: Array) -> Array:
        return self.scale * np.power(-np.log(chance), 1 / self.shape)

    def sample(self, rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
        return self.scale * rng.weibull(self.shape, shape)


class Lognormal(Duration):
    """A duration whose logarithm is normal, with mean `mu` and standard deviation `sigma`."""

    def __init__(self, mean: float, cv: float) -> None:
        super().__init__(mean, cv)
        self.sigma = math.sqrt(math.log1p(cv**2))
        self.mu = math.log(mean) - self.sigma**2 / 2

    def _score(self, time: Array) -> Array:
        with np.errstate(divide="ignore"):
            return (self.mu - np.log(time)) / self.sigma

    def survival(self, time: Array) -> Array:
        return special.ndtr(self._score(time))

    def expected_excess(self, time: Array) -> Array:
        beyond = self.mean * special.ndtr(self._score(time) + self.sigma)
        return np.maximum(beyond - time * self.survival(time), 0.0)

    def exceeded(self, chance: Array) -> Array:
        return np.exp(self.mu - self.sigma * special.ndtri(chance))

    def sample(self, rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
        return rng.lognormal(self.mu, self.sigma, shape)


@lru_cache(maxsize=256)
def duration(name: str, mean: float, cv: float) -> Duration:
    """The named distribution. With no length or no spread, each of them is a fixed time.

    >>> float(duration("fixed", 3.0, 1.0).expected_excess(np.array(1.0)))
    2.0
    """
    if name == "fixed" or mean < 1e-100 or (name != "exponential" and cv < _NO_SPREAD):
        return Fixed(mean, 0.0)
    if name == "exponential":
        return Exponential(mean, 1.0)
    if name == "gamma":
        return Gamma(mean, cv)
    return Weibull(mean, cv) if name == "weibull" else Lognormal(mean, cv)
