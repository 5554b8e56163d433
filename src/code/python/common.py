"""What several algorithms or examples use."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence

from .set_up import mutate


def random_permutation(n: int, rng: random.Random) -> list[int]:
    p = list(range(n))
    rng.shuffle(p)
    return p


def mutant_of(p: list[int], rng: random.Random) -> list[int]:
    mutant = list(p)
    mutate(mutant, rng)
    return mutant


def tournaments(costs: Sequence[float], rng: random.Random) -> Iterator[int]:
    """The winners of binary tournaments between neighbours in a shuffled population, shuffled again when used up."""
    while True:
        deck = random_permutation(len(costs), rng)
        for one, other in zip(deck[::2], deck[1::2]):
            yield other if costs[other] < costs[one] else one


def example_objective(p: Sequence[int]) -> float:
    """Put your own in its place. This one is the length of a tour of points on a line."""
    return sum(abs(p[k] - p[k - 1]) for k in range(len(p)))
