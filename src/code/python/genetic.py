from __future__ import annotations

import math
import random
from typing import Callable

from .common import random_permutation, tournaments
from .set_up import POPULATION, SIGN, cross, mutate


def breed(members: list[tuple[list[int], float]], wanted: int, rng: random.Random) -> list[list[int]]:
    """Children that differ from the members and from each other. They are fewer than wanted if the tries run out."""
    winners = tournaments([cost for _, cost in members], rng)
    seen = {tuple(p) for p, _ in members}
    children: list[list[int]] = []
    for _ in range(100 * len(members)):
        if len(children) >= wanted:
            break
        a, b = members[next(winners)][0], members[next(winners)][0]
        for child in cross(a, b, rng) if rng.random() < 0.9 else (list(a), list(b)):
            mutate(child, rng)
            if tuple(child) not in seen:
                seen.add(tuple(child))
                children.append(child)
    return children[:wanted]


def search(
    evaluate: Callable[[list[int]], float], n: int, evaluations: int, rng: random.Random
) -> tuple[list[int], float]:
    """The genetic algorithm. Returns the best permutation of 0 to n - 1 that it saw, and its value.

    It calls evaluate at most evaluations times, which must be 1 or more, and stops sooner if it has nothing new to try.
    """
    size = min(POPULATION, math.factorial(n), evaluations)
    others = math.factorial(n) - size
    founders: dict[tuple[int, ...], list[int]] = {}
    while len(founders) < size:
        p = random_permutation(n, rng)
        founders[tuple(p)] = p
    members = sorted(((p, SIGN * evaluate(p)) for p in founders.values()), key=lambda member: member[1])
    left = evaluations - size
    while left > 0:
        children = [(p, SIGN * evaluate(p)) for p in breed(members, min(size, others, left), rng)]
        left -= len(children)
        # The sort is stable, so members come first on ties.
        before, members = members, sorted(members + children, key=lambda member: member[1])[:size]
        if len(children) == others or (len(children) < size and members == before):
            break
    best, cost = members[0]
    return best, SIGN * cost
