#!/usr/bin/env python3
"""Learns the constants of designLevels' priors from panels of gauges, and scores each panel under constants learned without it.

    design.py PANEL.csv.gz ...      (about five minutes for 15 panels)

A panel has annual maxima as site,year,QUANTITY. docs/design-levels.md describes the trials and the score.
"""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import gamma, logsumexp

PERIODS, FITTED, GROUP, TRIALS, SEED = (100, 10), 25, 30, 300, 2027
SHAPES = np.arange(-0.625, 0.7, 0.05)
RUNGS = np.geomspace(1.2, 60, 16)
SHARED_STORMS = 0.5

# The candidates of each quantity: powers and least spreads (0 for none), and the shape's means and standard deviations.
# The panels of rain and wind are few, so their tails may not be much lighter than is published: 0.11 and -0.1.
FORMS = {"flow": ((1, 0.5), (0,)), "rain": ((1,), (0, 0.25, 0.28, 0.32)), "wind": ((1,), (0, 0.09, 0.10, 0.11))}
MEANS = {quantity: np.arange(least, 17) / 100 for quantity, least in (("flow", -16), ("rain", 10), ("wind", -13))}
DEVIATIONS = {"flow": (0.08, 0.10, 0.12, 0.15), "rain": (0.08, 0.10, 0.12), "wind": (0.10, 0.12)}
SCATTERS = (0.05, 0.08, 0.11)
Score = tuple[float, float, float]


def l_moments(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The mean, the L-scale and the L-skewness of rows in rising order."""
    size = rows.shape[-1]
    rank = np.arange(size)
    first, second = rank / (size - 1), rank * (rank - 1) / (size - 1) / (size - 2)
    b0, b1, b2 = rows.mean(-1), (rows * first).mean(-1), (rows * second).mean(-1)
    return b0, 2 * b1 - b0, (6 * b2 - 6 * b1 + b0) / (2 * b1 - b0)


@dataclass
class Sums:
    """For each fit and shape: its likelihood, and the chance of exceeding each rung."""

    likelihood: np.ndarray
    exceedance: np.ndarray


class Panel:
    """The trials of one panel: each draws some gauges and one order of the years."""

    def __init__(self, path: Path) -> None:
        table = pd.read_csv(path)
        self.name, self.quantity = path.name.split(".")[0], table.columns[2]
        sites = [rows.iloc[:, 1:].to_numpy() for _, rows in table.groupby("site")]
        years, draws = np.unique(table["year"]), np.random.default_rng(SEED)
        records, groups = [], []
        for trial in range(TRIALS):
            place = draws.random(len(years))
            for site in draws.permutation(len(sites))[:GROUP]:
                values = sites[site][np.argsort(place[np.searchsorted(years, sites[site][:, 0])]), 1]
                if len(set(values[:FITTED])) >= 8 and np.median(values[:FITTED]) > 0:
                    records.append(values)
                    groups.append(trial)
        self.groups = np.array(groups)
        self.fitted = np.sort([values[:FITTED] for values in records])
        self.later = pd.DataFrame([values[FITTED:] for values in records]).to_numpy()
        self.size = np.array([l_moments(np.sort(values))[1] for values in records])
        self.median = self.fitted[:, FITTED // 2, None]
        self.rungs = self.median + l_moments(self.fitted)[1][:, None] * RUNGS
        self.reference = [self.loss(self.by_l_moments(period), period) for period in PERIODS]

    def by_l_moments(self, period: int) -> np.ndarray:
        mean, scale, skewness = l_moments(self.fitted)
        kappas = np.linspace(4, -0.9993, 5001)
        kappa = np.interp(skewness, 2 * (1 - 3**-kappas) / (1 - 2**-kappas) - 3, kappas)
        return mean + scale * (1 - (-np.log1p(-1 / period)) ** kappa / gamma(1 + kappa)) / (1 - 2**-kappa)

    def loss(self, levels: np.ndarray, period: int) -> float:
        over = self.later - levels[:, None]
        return (np.nansum(over * ((over > 0) - 1 / period), axis=1) / self.size).sum()

    def sums(self, power: float, least_spread: float) -> Sums:
        """The posterior on a grid of shapes and scales, with the third parameter integrated exactly."""
        values, rungs = ((np.maximum(rows, 0) / self.median) ** power - 1 for rows in (self.fitted, self.rungs))
        gaps = l_moments(values)[1][:, None] * np.geomspace(0.05, 5, 26)
        logs, chances = [], []
        for shape in SHAPES:
            scales = np.maximum(-shape * values[:, :1], -shape * values[:, -1:]) + gaps
            variates = np.log1p(shape * values[:, None] / scales[..., None]) / shape
            rates = np.exp(-variates).sum(2)
            log = np.log(gaps) - FITTED * np.log(scales * rates) - (1 + shape) * variates.sum(2)
            if least_spread:
                log -= 2.5 * np.log1p((np.minimum(0, np.log(scales / power / least_spread)) / 0.15) ** 2 / 4)
            hazards = np.maximum(1e-30, 1 + shape * rungs[:, None] / scales[..., None]) ** (-1 / shape)
            logs.append(logsumexp(log, axis=1))
            weights = np.exp(log - logs[-1][:, None])
            chances.append(np.einsum("js,jsr->jr", weights, 1 - (1 + hazards / rates[..., None]) ** -FITTED))
        return Sums(np.exp(np.transpose(logs - np.max(logs, axis=0))) + 1e-30, np.stack(chances, axis=1))

    def levels(self, exceedance: np.ndarray, period: int) -> np.ndarray:
        """Between the two rungs whose chances hold that of the period."""
        logs = np.log(period * exceedance + 1e-12)
        above, fits = np.clip((logs > 0).sum(1), 1, len(RUNGS) - 1), np.arange(len(logs))
        share = np.clip(logs[fits, above - 1] / (logs[fits, above - 1] - logs[fits, above] + 1e-12), -1, 2)
        return self.median[:, 0] + (self.rungs - self.median)[fits, above - 1] * (RUNGS[1] / RUNGS[0]) ** share

    def score(self, sums: Sums, prior: np.ndarray) -> Score:
        """For 100 years the loss over that of L-moments and the exceedances over the nominal count, and then the loss for 10."""
        weights = sums.likelihood * prior
        exceedance = np.einsum("js,jsr->jr", weights / weights.sum(1, keepdims=True), sums.exceedance)
        levels = [self.levels(exceedance, period) for period in PERIODS]
        rare, common = (self.loss(*own) / reference for *own, reference in zip(levels, PERIODS, self.reference))
        return rare, (self.later > levels[0][:, None]).sum() * PERIODS[0] / np.isfinite(self.later).sum(), common

    def pooled(self, sums: Sums, mean: float, deviation: float, scatter: float) -> np.ndarray:
        """Each fit's prior, from the other gauges of its trial."""
        centres = mean + deviation * np.linspace(-4, 4, 65)
        about = normal(centres[:, None], scatter)
        own = np.log(sums.likelihood @ (about / about.sum(1, keepdims=True)).T)
        others = pd.DataFrame(own).groupby(self.groups).transform("sum").to_numpy() - own
        logs = SHARED_STORMS * others - 0.5 * ((centres - mean) / deviation) ** 2
        weights = np.exp(logs - logsumexp(logs, axis=1, keepdims=True))
        centre = weights @ centres
        return normal(centre[:, None], np.sqrt(weights @ centres**2 - centre**2 + scatter**2)[:, None])


def normal(mean: float | np.ndarray, deviation: float | np.ndarray) -> np.ndarray:
    return np.exp(-0.5 * ((SHAPES - mean) / deviation) ** 2)


def cost(scores: Sequence[Score]) -> float:
    """The loss hardly changes near its least. So a mean rate that is off counts too, as does a panel that is exceeded too often or gains little."""
    rare, rates, common = np.log(np.maximum(scores, 1e-3)).T
    weak = 0.05 * np.maximum(0, rates) ** 2 + 4 * np.maximum(0, rare + 0.02)
    return float(rare.mean() + common.mean() + rates.mean() ** 2 + weak.mean())


def learn(title: str, panels: list[Panel], scores: dict[tuple, list[Score]], words: Callable[..., str]) -> tuple:
    """Prints the best candidate for all the panels, and each panel's score under the best for the others."""
    best = min(scores, key=lambda candidate: cost(scores[candidate]))
    print(f"{title}: {words(*best)}", flush=True)
    for index, panel in enumerate(panels if len(panels) > 1 else []):
        blind = min(scores, key=lambda candidate: cost(scores[candidate][:index] + scores[candidate][index + 1 :]))
        figures = ["{:.3f}, {:.2f}, {:.3f}".format(*scores[candidate][index]) for candidate in (best, blind)]
        print(f"| {panel.name} | {figures[0]} | without it {figures[1]} | {words(*blind)} |", flush=True)
    return best


def study(quantity: str, panels: list[Panel]) -> None:
    sums = {form: [panel.sums(*form) for panel in panels] for form in product(*FORMS[quantity])}
    alone = {
        (*form, mean, deviation): [panel.score(own, normal(mean, deviation)) for panel, own in zip(panels, sums[form])]
        for form, mean, deviation in product(sums, MEANS[quantity], DEVIATIONS[quantity])
    }
    power, _, mean, deviation = learn(quantity, panels, alone, "power {}, least spread {}, shape {} ± {}".format)
    pooled = {
        (scatter,): [
            panel.score(own, panel.pooled(own, mean, deviation, scatter)) for panel, own in zip(panels, sums[power, 0])
        ]
        for scatter in SCATTERS
    }
    learn(f"{quantity}, with the shape pooled", panels, pooled, "scatter {}".format)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    by_quantity: dict[str, list[Panel]] = defaultdict(list)
    for path in sys.argv[1:]:
        panel = Panel(Path(path))
        by_quantity[panel.quantity].append(panel)
    with np.errstate(over="ignore"):
        for quantity in FORMS:
            if by_quantity[quantity]:
                study(quantity, by_quantity[quantity])


if __name__ == "__main__":
    main()
