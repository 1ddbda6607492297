"""The 100-year level under Martins and Stedinger's prior, and its lower 95 % profile limit, for GmleLimitsTest."""
import numpy as np
from scipy import optimize, stats

SAMPLE = stats.genextreme.ppf((np.arange(50) + 0.5) / 50, -0.9)


def loss(location, scale, shape):
    value = stats.genextreme.logpdf(SAMPLE, -shape, location, scale).sum() + stats.beta.logpdf(shape + 0.5, 9, 6)
    return -value if np.isfinite(value) else 1e9


def least(function, start):
    return optimize.minimize(function, start, method="Nelder-Mead", options={"xatol": 1e-8, "fatol": 1e-10})


def held(level):
    return least(lambda p: loss(p[0], (level - p[0]) / stats.genextreme.isf(0.01, -p[1]), p[1]), [0, 0.25]).fun


best = least(lambda p: loss(*p), [0, 1.5, 0.3])
level = stats.genextreme.isf(0.01, -best.x[2], best.x[0], best.x[1])
lower = optimize.brentq(lambda x: 2 * (held(x) - best.fun) - stats.chi2.ppf(0.95, 1), level / 2, level, xtol=1e-7)
print(f"{level:.6f} {lower:.6f}")
