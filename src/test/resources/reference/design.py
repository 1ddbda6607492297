"""Makes design.properties by plain sums of SciPy's densities over three parameters: python3 design.py > design.properties"""

import numpy as np
import scipy
from scipy import optimize, stats

FLOODS = np.array([21, 340, 87, 165, 8, 521, 133, 48, 205, 76, 154, 289, 19, 372, 126, 61, 918, 143, 38, 97], float)
RAIN = np.array([41, 47, 39, 52, 44, 58, 43, 49, 37, 46, 63, 42, 45, 51, 40], float)


def cells(low, high, count):
    return low + (high - low) * (np.arange(count) + 0.5) / count


def put(name, values, mean, deviation, power=1.0, shares=1.0, ranges=(), least_spread=None):
    """The design levels for 2, 100 and 1,000 years, and then the median and the limits for 100."""
    x, unit = values**power, np.std(values**power)
    location, log_scale, shape = np.meshgrid(
        cells(np.median(x) - 1.8 * unit, np.median(x) + 1.4 * unit, 150),
        cells(np.log(unit) - 1.6, np.log(unit) + 1.6, 130),
        cells(mean - 6 * deviation, mean + 6 * deviation, 121),
    )
    gev = stats.genextreme(-shape, location, np.exp(log_scale))
    log = stats.norm(mean, deviation).logpdf(shape)
    with np.errstate(all="ignore"):
        for value, share in zip(x, shares * np.ones(len(x))):
            log = log + gev.logpdf(value) + (share - 1) * gev.logcdf(value)
        for lower, upper, count in ranges:
            log = log + count * np.log(gev.cdf(upper**power) - (gev.cdf(lower**power) if lower else 0))
        if least_spread:
            spread = (np.exp(log_scale) + shape * (np.median(x) - location)) / np.median(x)
            log = log + stats.t(4, scale=0.15).logpdf(np.minimum(0, np.log(spread / least_spread)))
    weights = np.exp(np.nan_to_num(log - np.nanmax(log), nan=-np.inf))
    kept = weights > 1e-11
    weights, gev = weights[kept] / weights[kept].sum(), stats.genextreme(-shape[kept], location[kept], np.exp(log_scale[kept]))
    design = [optimize.brentq(lambda level: weights @ gev.sf(level) - 1 / period, 0, 1e5) for period in (2, 100, 1000)]
    levels = gev.isf(0.01)
    order = np.argsort(levels)
    true = np.interp([0.5, 0.025, 0.975], np.cumsum(weights[order]), levels[order])
    print(f"{name}=" + ",".join(f"{level ** (1 / power):.6g}" for level in [*design, *true]), flush=True)


print(f"# Written by design.py with SciPy {scipy.__version__}, on synthetic samples.")
put("roots", FLOODS, -0.09, 0.12, 0.5)
put("history", FLOODS, -0.09, 0.12, 0.5, ranges=[(0, 800, 97), (900, 1400, 1), (800, np.inf, 2)])
put("parts", FLOODS, -0.09, 0.12, 0.5, shares=np.where(FLOODS > 350, 0.4, 1), ranges=[(0, 130, 2.5)])
put("rain", RAIN, 0.10, 0.08, least_spread=0.28)
