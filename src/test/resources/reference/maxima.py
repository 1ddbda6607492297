"""Makes maxima.properties, the expected values for the tests and fits of block maxima, by general routines of SciPy.

    python3 maxima.py > maxima.properties
"""

import numpy as np
import scipy
from scipy import optimize, stats

SIZE = 50
DRAWS = np.random.default_rng(2)
DRIFT = np.linspace(-1, 0, SIZE)
SAMPLE = (stats.genextreme(-0.1, 30, 5).rvs(SIZE, random_state=DRAWS) + 6 * DRIFT).round(2)


def show(name, values):
    print(f"{name}={','.join(f'{value:.12g}' for value in np.ravel(values))}")


def least(function, start):
    return optimize.minimize(function, start, method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12, "maxfev": 20_000, "maxiter": 20_000})


def gev(location, scale, shape):
    return stats.genextreme(-shape, location, scale)


def gumbel_distance(values):
    return stats.ks_1samp(values, stats.gumbel_r(*stats.gumbel_r.fit(values)).cdf, method="asymp").statistic


print(f"# maxima.py with SciPy {scipy.__version__}")
show("sample", SAMPLE)
show("kruskalWallis", stats.kruskal(*[np.floor(SAMPLE[group::4] / 3) for group in range(4)]).pvalue)

flat = least(lambda p: -stats.genextreme.logpdf(SAMPLE, -p[2], p[0], p[1]).sum(), [27, 5, 0.1])
sloped = least(lambda p: -stats.genextreme.logpdf(SAMPLE, -p[2], p[0] + p[3] * DRIFT, p[1]).sum(), [*flat.x, 1])
show("flat", [*flat.x, -flat.fun])
deviance = 2 * (flat.fun - sloped.fun)
show("trend", [deviance, stats.chi2.sf(deviance, 1)])

location, scale, shape, slope = sloped.x
show("distance", [stats.kstest(SAMPLE, gev(*flat.x).cdf).statistic, stats.kstest(SAMPLE - slope * DRIFT, gev(location, scale, shape).cdf).statistic])
observed = gumbel_distance(SAMPLE)
show("distance.gumbel", [observed, np.mean([gumbel_distance(DRAWS.gumbel(size=SIZE)) >= observed for _ in range(10_000)])])

# A level of 45, at the end of the record and at its start.
now, then = gev(location, scale, shape).sf(45), gev(location - slope, scale, shape).sf(45)
show("attribution", [1 / now, 1 / then, now / then, slope, 100 * slope / (45 - slope)])

periods, levels = np.array([2, 5, 10, 25, 50, 100]), np.array([31, 38, 42, 50, 54, 62])
table = least(lambda p: ((stats.genextreme.logsf(levels, -p[2], p[0], p[1]) - np.log(1 - np.exp(-1 / periods))) ** 2).sum(), [27, 6, 0.1])
show("table", [*table.x, table.fun])
