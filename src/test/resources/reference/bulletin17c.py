"""Makes bulletin17c.properties, the expected values for the parts of the Expected Moments Algorithm, by general routines of SciPy.

    python3 bulletin17c.py > bulletin17c.properties
"""

import numpy as np
import scipy
from scipy import integrate, stats

POWERS = np.arange(1, 4)


def show(name, values):
    print(f"{name}={','.join(f'{value:.12g}' for value in np.ravel(values))}")


def integrals(law, low, high, powers):
    low, high = max(low, law.ppf(1e-15)), min(high, law.ppf(1 - 1e-15))
    return np.array([integrate.fixed_quad(lambda x: x**k * law.pdf(x), low, high, n=300)[0] for k in powers])


def truncated(skew, low, high):
    """The chance of a range, and the expectations within it of the first six powers."""
    sums = integrals(stats.pearson3(skew), low, high, range(7))
    return [sums[0], *sums[1:] / sums[0]]


def precision(skew, threshold, share):
    """For a standardised record of which a share of the years show only floods above a threshold: n times the large-sample
    covariance of mean, variance and skew, as the sandwich of the estimating equations; and the information left on the skew."""
    truth = stats.pearson3(skew)
    unseen, seen = truth.cdf(threshold), integrals(truth, threshold, np.inf, range(7))
    whole = integrals(truth, -np.inf, np.inf, range(7))

    def below(law):
        return integrals(law, -np.inf, threshold, POWERS) / law.cdf(threshold)

    def miss(theta):
        law = stats.pearson3(theta[2], theta[0], np.sqrt(theta[1]))
        return integrals(law, -np.inf, np.inf, POWERS) - (1 - share) * whole[POWERS] - share * (seen[POWERS] + unseen * below(law))

    slopes = np.transpose([(miss([0, 1, skew] + step) - miss([0, 1, skew] - step)) / 2e-4 for step in 1e-4 * np.eye(3)])
    pairs = np.add.outer(POWERS, POWERS)
    scatter = (1 - share) * whole[pairs] + share * (seen[pairs] + unseen * np.outer(below(truth), below(truth))) - np.outer(whole[POWERS], whole[POWERS])
    inverse = np.linalg.inv(slopes)
    return inverse @ scatter @ inverse.T, np.linalg.det(slopes) / np.linalg.det(slopes[:2, :2])


def years_with_error(skew, error):
    """The length of a record whose sample skew has a mean square error, by simulation."""
    draws, sizes = np.random.default_rng(1), np.array([160, 130, 100, 70])
    errors = [np.mean((stats.skew(draws.gamma(4 / skew**2, size=(50_000, size)), axis=1, bias=False) - skew) ** 2) for size in sizes]
    return 1 / np.interp(error, errors, 1 / sizes)


print(f"# bulletin17c.py with SciPy {scipy.__version__}")
show("noncentralT", [[t, nu, delta, stats.nct.sf(t, nu, delta)] for nu in (2.5, 9, 20) for t, delta in ((-2, -1), (-0.5, 1), (0, 0.7), (1.5, -1), (3, 2), (9, 6))])
show("criticalT", [stats.t.ppf(0.95, nu) for nu in (5, 12.5, 20, 40)])
show("truncated.negative", truncated(-0.7, -1.5, 0.4))
show("truncated.nearlyNormal", truncated(0.001, 0.5, 3))
show("truncated.tail", truncated(0.5, -np.inf, -1))
for name, skew in (("positive", 0.4), ("negative", -0.3)):
    covariance, information = precision(skew, 1, 0.6)
    show(f"covariance.{name}", covariance)
    show(f"information.{name}", information)
# Bulletin 17B gives 100 years with a skew of 1 an error of 10^−0.9.
show("effectiveYears", years_with_error(1, 10**-0.9))
# The exact 90 % limits of a normal quantile from 100 values, in their standard deviations above their mean.
show("normalLimits", [stats.nct.ppf([0.05, 0.95], 99, 10 * stats.norm.isf(1 / period)) / 10 for period in (1.25, 2, 10, 100)])
