from __future__ import annotations

import random
from typing import Callable

from .common import mutant_of, random_permutation
from .set_up import ACCEPT_TIES, SIGN


def search(
    evaluate: Callable[[list[int]], float], n: int, evaluations: int, rng: random.Random
) -> tuple[list[int], float]:
    """The (1+1)-EA. Returns the best permutation of 0 to n - 1 that it saw, and its value.

    The random start is not counted, so evaluate is called evaluations + 1 times.
    """
    p = random_permutation(n, rng)
    cost = SIGN * evaluate(p)
    for _ in range(evaluations):
        mutant = mutant_of(p, rng)
        mutant_cost = SIGN * evaluate(mutant)
        if mutant_cost < cost or (ACCEPT_TIES and mutant_cost == cost):
            p, cost = mutant, mutant_cost
    return p, SIGN * cost
