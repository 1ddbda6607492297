"""Makes storms.properties, the expected values for SMEV's line, its intervals and its test of the tail, by general routines of SciPy.

    python3 storms.py > storms.properties
"""

import numpy as np
import scipy
from scipy import stats

SIZE, YEARS, PERIOD, RESAMPLES = 200, 10, 50, 40_000
DRAWS = np.random.default_rng(1)
EVENTS = np.sort(stats.weibull_min(0.8, scale=5).rvs(SIZE, random_state=DRAWS)).round(3)
# The largest events fall in few years, so that whole years vary more than single storms do.
YEAR = np.where(np.arange(SIZE) >= 170, np.arange(SIZE) % 2, np.arange(SIZE) % YEARS)


def show(name, values):
    print(f"{name}={','.join(f'{value:.12g}' for value in np.ravel(values))}")


def line(events, low=0.75, without=()):
    """The Weibull's scale and shape."""
    size = len(events)
    used = np.arange(int(size * low), size)
    used = np.setdiff1d(used, without) if len(without) else used
    slope, intercept = np.polyfit(np.log(-np.log(1 - (used + 1) / (size + 1))), np.log(np.sort(events)[used]), 1)
    return np.exp(intercept), 1 / slope


def limits(fits):
    """The 80 % limits of the level, the scale and the shape."""
    scale, shape = np.transpose(fits)
    level = stats.weibull_min.ppf((1 - 1 / PERIOD) ** (YEARS / SIZE), shape, scale=scale)
    return np.quantile([level, scale, shape], [0.1, 0.9], axis=1).T


def lowest_censoring(events, maxima):
    def fails(low):
        scale, shape = line(events, low, maxima)
        position = stats.beta.cdf(stats.weibull_min.cdf(events[maxima], shape, scale=scale), maxima + 1, len(events) - maxima)
        return np.mean((position < 0.05) | (position > 0.95)) > 0.1

    return max(level + 1 for level in range(19) if fails(level / 20)) / 20


print(f"# storms.py with SciPy {scipy.__version__}")
scale, shape = line(EVENTS)
show("events", EVENTS)
show("years", YEAR)
show("line", [scale, shape])
show("RESAMPLE", limits([line(DRAWS.choice(EVENTS, SIZE)) for _ in range(RESAMPLES)]))
show("PARAMETRIC", limits([line(scale * DRAWS.weibull(shape, SIZE)) for _ in range(RESAMPLES)]))
show("YEARS", limits([line(np.concatenate([EVENTS[YEAR == year] for year in DRAWS.integers(YEARS, size=YEARS)])) for _ in range(RESAMPLES)]))
# The line through standard exponentials is a pivot: its shape is κ̂ / κ, and its scale is (λ̂ / λ)^κ.
pivots = [line(DRAWS.exponential(size=SIZE)) for _ in range(RESAMPLES)]
show("CALIBRATED", limits([(scale / own_scale ** (own_shape / shape), shape / own_shape) for own_scale, own_shape in pivots]))
# 400 events on a Weibull line, but none under its 0.4 quantile; the maxima are every third of the largest 60.
bent = stats.weibull_min.ppf(np.maximum(0.4, np.arange(1, 401) / 401), 0.8, scale=5)
show("lowestCensoring", lowest_censoring(bent, np.arange(342, 400, 3)))
