from __future__ import annotations

import math
import random
from typing import Callable

from .common import mutant_of, random_permutation
from .set_up import SIGN


def lam_rate(progress: float) -> float:
    """Lam and Delosme's target acceptance rate, at a progress from 0 to 1."""
    if progress <= 0.15:
        return 0.44 + 0.56 * math.pow(560, -progress / 0.15)
    return 0.44 * math.pow(440, -max(0, progress - 0.65) / 0.35)


def tune(changes: list[float], evaluations: int) -> tuple[float, float]:
    """The temperature and cooling factor at which changes of cost like these are accepted at the target rate."""
    count = len(changes)
    if count == 0:
        return 0.5, 0.9
    no_worse = sum(change <= 0 for change in changes)
    share = count / (count + 1) if no_worse == count else no_worse / count
    sizes = [abs(change) for change in changes if change != 0] or [1]
    now, later = (
        -1 / math.log((rate - share) / (1 - share) if share < rate else 0.001 / (1.001 - rate))
        for rate in (lam_rate(count / evaluations), lam_rate(2 * count / evaluations))
    )
    return sum(sizes) / len(sizes) * now, math.pow(later / now, 1 / count)


def search(
    evaluate: Callable[[list[int]], float], n: int, evaluations: int, rng: random.Random
) -> tuple[list[int], float]:
    """Simulated annealing. Returns the best permutation of 0 to n - 1 that it saw, and its value.

    The schedule is the Self-Tuning Lam of Cicirello, Applied Sciences 11(21):9828, 2021.
    The random start is not counted, so evaluate is called evaluations + 1 times.
    """
    best = p = random_permutation(n, rng)
    best_cost = cost = SIGN * evaluate(p)

    # The first moves are all taken, to see how the cost changes.
    changes: list[float] = []
    for _ in range(evaluations // (1000 if evaluations >= 10_000 else 100)):
        p = mutant_of(p, rng)
        before, cost = cost, SIGN * evaluate(p)
        changes.append(cost - before)
        if cost < best_cost:
            best, best_cost = p, cost

    temperature, factor = tune(changes, evaluations)
    coldness = 1 / temperature
    rate = lam_rate(len(changes) / max(1, evaluations))
    weight = min(0.2, 2 / (1 + evaluations / 100))
    for step in range(len(changes) + 1, evaluations + 1):
        mutant = mutant_of(p, rng)
        mutant_cost = SIGN * evaluate(mutant)
        accepted = mutant_cost <= cost or rng.random() < math.exp((cost - mutant_cost) * coldness)
        if accepted:
            p, cost = mutant, mutant_cost
        if cost < best_cost:
            best, best_cost = p, cost
        # Cool while more moves are accepted than the target asks, and warm otherwise.
        rate = (1 - weight) * rate + weight * accepted
        coldness *= 1 / factor if rate > lam_rate(step / evaluations) else factor
    return best, SIGN * best_cost
