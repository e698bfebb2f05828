"""A rule's test/predicted as a lognormal variable, and whether the tests look like one."""

import math
from dataclasses import dataclass

import numpy as np

from codecheck.statistics.distributions import log_normal_below

LAW = "lognormal"
FEWEST_JUDGED = 8
# The 5% point of the Anderson-Darling statistic for a normal law of unknown mean and variance, once it is
# multiplied by 1 + 0.75 / n + 2.25 / n^2.
_CRITICAL = 0.752
_FIFTH_PERCENTILE = -1.6448536269514729  # of the standard normal law


@dataclass(frozen=True)
class ModelError:
    """Fitted to the logarithms. The ratios' own mean and COV would let a few very safe tests fatten the low tail."""

    n: int
    log_mean: float
    log_sd: float
    misfit: float  # the Anderson-Darling statistic
    p05: float  # of the tests themselves

    @property
    def mean(self) -> float:
        return math.exp(self.log_mean + self.log_sd**2 / 2)

    @property
    def cov(self) -> float:
        return math.sqrt(math.expm1(self.log_sd**2))

    @property
    def fitted_p05(self) -> float:
        return math.exp(self.log_mean + _FIFTH_PERCENTILE * self.log_sd)

    @property
    def fits(self) -> bool:
        return self.n < FEWEST_JUDGED or self.misfit * (1 + 0.75 / self.n + 2.25 / self.n**2) <= _CRITICAL


def fit_model_error(ratios: np.ndarray) -> ModelError | None:
    """Of the ratios that are not NaN. It takes two."""
    logs = np.sort(np.log(ratios[~np.isnan(ratios)]))
    if (n := logs.size) < 2:
        return None
    mean, sd, misfit = float(logs.mean()), float(logs.std(ddof=1)), 0.0
    if sd > 1e-12:
        scores = (logs - mean) / sd
        tails = log_normal_below(scores) + log_normal_below(-scores[::-1])
        misfit = -n - float(np.arange(1, 2 * n, 2) @ tails) / n
    return ModelError(n, mean, sd, misfit, float(np.quantile(np.exp(logs), 0.05)))
