"""Oracle: SciPy."""

import numpy as np
from scipy.special import log_ndtr

from codecheck.statistics.distributions import log_normal_below


def test_both_tails_of_the_normal_law():
    u = np.array([*np.linspace(-60, 37, 9701), -1e6, -np.inf, np.inf, np.nan])
    np.testing.assert_allclose(log_normal_below(u), log_ndtr(u), rtol=1e-12)
