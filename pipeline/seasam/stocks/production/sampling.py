"""The posterior, by adaptive importance sampling.

The first round draws from the prior. Each later one draws from Student distributions fitted to the weighted points so
far, and every point is weighed against the mixture of all rounds. Points are in the priors' standard normal scores.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special, stats

from seasam.errors import SeasamError
from seasam.stocks.fit import DRAWS
from seasam.stocks.kalman import Array
from seasam.stocks.production.model import Production
from seasam.stocks.production.priors import MOST_FMSY
from seasam.stocks.production.states import States

BATCH, FEWEST_ROUNDS, MOST_ROUNDS = 256, 4, 24
# The effective number of points at which sampling stops.
ENOUGH = 600
FREEDOM = 6.0
# No point is tried beyond this many of a prior's standard deviations.
FARTHEST = 8.0


@dataclass(frozen=True)
class Posterior:
    """Equally likely draws, a row each. ``modes`` are the likeliest states at each draw's ``points``."""

    points: Array
    states: Array
    modes: Array
    effective_size: float
    log_likelihood: float


@dataclass(frozen=True)
class _Student:
    center: Array
    root: Array

    @classmethod
    def fitted(cls, scores: Array, weights: Array) -> _Student:
        weights = weights / weights.sum()
        center, count = weights @ scores, scores.shape[1]
        spread = (scores - center).T @ ((scores - center) * weights[:, None])
        # Few points overstate the correlations.
        doubt = min(count * (weights**2).sum() / 2, 0.5)
        spread = (1 - doubt) * spread + doubt * np.diag(np.diag(spread)) + 1e-8 * np.eye(count)
        return cls(center, np.linalg.cholesky(spread))

    def draw(self, uniform: Array) -> Array:
        stretch = np.sqrt(FREEDOM / special.chdtri(FREEDOM, uniform[:, -1:]))
        return self.center + stretch * special.ndtri(uniform[:, :-1]) @ self.root.T

    def log_density(self, scores: Array) -> Array:
        count, distance = len(self.center), (((scores - self.center) @ np.linalg.inv(self.root).T) ** 2).sum(axis=1)
        constant = special.gammaln((FREEDOM + count) / 2) - special.gammaln(FREEDOM / 2)
        constant -= count * np.log(FREEDOM * np.pi) / 2 + np.log(np.diag(self.root)).sum()
        return constant - (FREEDOM + count) / 2 * np.log1p(distance / FREEDOM)


def _weights(logs: Array) -> Array:
    weights = np.exp(logs - logs.max())
    return weights / weights.sum()


def _effective(weights: Array) -> float:
    return float(1 / (weights**2).sum())


def _proposals(scores: Array, log_weights: Array) -> list[_Student]:
    """One for the smaller stocks and one for the larger, since the data hold a small stock far more tightly."""
    wanted, power = 30 + 6 * scores.shape[1], 1.0
    # While a few points have all the weight, the weights are flattened, and the rounds close in by steps.
    while _effective(weights := _weights(power * log_weights)) < wanted and power > 1e-6:
        power *= 0.75
    order = np.argsort(scores[:, 0])
    rank = np.empty(len(scores))
    rank[order] = np.cumsum(weights[order]) - weights[order] / 2
    larger = np.clip(4 * rank - 1.5, 0.02, 0.98)
    return [_Student.fitted(scores, weights * share) for share in (1 - larger, larger)]


def _log_likelihoods(model: Production, states: States, scores: Array) -> tuple[Array, Array]:
    points = model.from_prior(scores.clip(-FARTHEST, FARTHEST))
    (modes, heights), known = states.modes(points), model.values(points)
    allowed = (known["r"] <= MOST_FMSY * known["n"]) & (np.abs(scores) < FARTHEST).all(axis=1)
    return modes, np.where(allowed, heights, -np.inf)


def _weighted(model: Production, states: States, rng: np.random.Generator) -> tuple[Array, Array, Array, Array]:
    """Scores, with their modes, log likelihoods and weights."""
    count = len(model.sampled)
    if not count:
        return np.empty((1, 0)), *states.modes(np.empty((1, 0))), np.ones(1)
    sobol = stats.qmc.Sobol(count + 1, rng=rng)
    used, fresh = list[_Student](), [_Student(np.zeros(count), np.eye(count))] * 2
    scores, modes, heights, mixture = np.empty((0, count)), [], np.empty(0), np.empty(0)
    for turn in range(1, MOST_ROUNDS + 1):
        new = np.vstack([each.draw(sobol.random(BATCH).clip(1e-9, 1 - 1e-9)) for each in fresh])
        found, height = _log_likelihoods(model, states, new)
        modes.append(found)
        scores, heights = np.vstack([scores, new]), np.r_[heights, height]
        mixture = np.r_[mixture, sum((np.exp(each.log_density(new)) for each in used), np.zeros(len(new)))]
        mixture += sum(np.exp(each.log_density(scores)) for each in fresh)
        used += fresh
        log_weights = heights - (scores**2).sum(axis=1) / 2 - np.log(mixture)
        if not np.isfinite(log_weights.max()):
            raise SeasamError("No stock within the priors can bear these catches. Check the priors and their units.")
        if turn >= FEWEST_ROUNDS and _effective(_weights(log_weights)) >= ENOUGH:
            break
        fresh = _proposals(scores, log_weights)
    return scores, np.vstack(modes), heights, _weights(log_weights)


def posterior_of(model: Production, seed: int) -> Posterior:
    rng = np.random.default_rng(seed)
    with np.errstate(all="ignore"):
        states = States(model)
        scores, modes, heights, weights = _weighted(model, states, rng)
        chosen = np.searchsorted(np.cumsum(weights), (np.arange(DRAWS) + 0.5) / DRAWS)
        points = model.from_prior(scores[chosen])
        drawn = states.drawn(points, modes[chosen], rng)
    effective = _effective(weights) if model.sampled else DRAWS
    return Posterior(points, drawn, modes[chosen], effective, float(heights[chosen].max()))
