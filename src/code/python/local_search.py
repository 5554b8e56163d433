from __future__ import annotations

import math
import random
from typing import Callable

from .common import random_permutation
from .set_up import SIGN, descent, kick


def search(
    evaluate: Callable[[list[int]], float], n: int, evaluations: int, rng: random.Random
) -> tuple[list[int], float]:
    """Iterated local search. Returns the best permutation of 0 to n - 1 that it saw, and its value.

    The random start is not counted, so evaluate is called evaluations + 1 times.
    """
    best = home = p = random_permutation(n, rng)
    best_cost = cost = SIGN * evaluate(p)
    next_neighbour, patience = descent(n, rng, evaluations)
    home_cost, failures = math.inf, 0
    for _ in range(evaluations):
        if failures < patience:
            neighbour = next_neighbour(p)
            neighbour_cost = SIGN * evaluate(neighbour)
            failures += 1
            if neighbour_cost < cost:
                p, cost, failures = neighbour, neighbour_cost, 0
        else:
            if cost <= home_cost:
                home, home_cost = p, cost
            p = list(home)
            for _ in range(3):
                kick(p, rng)
            cost, failures = SIGN * evaluate(p), 0
        if cost < best_cost:
            best, best_cost = p, cost
    return best, SIGN * best_cost
