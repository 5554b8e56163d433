"""The neighbours that local search tries. They are numbered, so that only their numbers need to be stored."""

from __future__ import annotations

import bisect
import itertools
import math
import random
from collections.abc import Iterator
from typing import Callable, List, Tuple

from .common import mutant_of
from .set_up import BLOCK_MOVES

# How many moves there are, and what the one with a given number makes of a permutation.
Moves = Tuple[int, Callable[[List[int], int], List[int]]]
# What gives a permutation's next neighbour, and how many failures in a row end a descent.
Descent = Tuple[Callable[[List[int]], List[int]], int]


def random_descent(n: int, rng: random.Random) -> Descent:
    """Where the neighbours are too many to go round, random moves are tried."""
    return lambda p: mutant_of(p, rng), n * n


def subset(number: int, size: int, n: int) -> list[int]:
    """The subset of 0 to n - 1 that has this number among those of its size, in ascending order."""
    chosen = []
    for k in range(size, 0, -1):
        while math.comb(n, k) > number:
            n -= 1
        number -= math.comb(n, k)
        chosen.append(n)
    return chosen[::-1]


def numbered_blocks(action: str, shape: str, n: int) -> Moves:
    """The moves of one line of BLOCK_MOVES."""
    least = [int(length.rstrip("+")) for length in shape.split()]
    free = [k for k, length in enumerate(shape.split()) if length.endswith("+")]
    # The free lengths and what follows the blocks share the spare positions: stars and bars.
    places = n - sum(least) + len(free)

    def move(p: list[int], number: int) -> list[int]:
        lengths, bars = list(least), subset(number, len(free), places)
        for k, before, bar in zip(free, [-1, *bars], bars):
            lengths[k] += bar - before - 1
        i, j, k, end = itertools.accumulate(lengths)
        first = p[i:j][::-1] if "reverse first" in action else p[i:j]
        second = p[k:end][::-1] if "reverse second" in action else p[k:end]
        return p[:i] + (second + p[j:k] + first if "exchange" in action else first + second) + p[end:]

    return math.comb(places, len(free)) if n >= sum(least) else 0, move


def joined(families: list[Moves]) -> Moves:
    starts = [0, *itertools.accumulate(count for count, _ in families)]

    def move(p: list[int], number: int) -> list[int]:
        k = bisect.bisect_right(starts, number) - 1
        return families[k][1](p, number - starts[k])

    return starts[-1], move


def listed_descent(n: int, rng: random.Random, evaluations: int) -> Descent:
    """Goes round the distinct neighbours in one shuffled order, of which it draws no more than a run can try."""
    count, move = joined([numbered_blocks(action, shape, n) for action, shape in BLOCK_MOVES])
    if count > 10**9:
        return random_descent(n, rng)
    order = rng.sample(range(count), min(count, evaluations))
    numbers = itertools.cycle(order)
    return lambda p: move(p, next(numbers)), len(order)


def numbered_cycles(length: int, n: int) -> Moves:
    orders = math.factorial(length - 1)

    def move(p: list[int], number: int) -> list[int]:
        positions, mutant = subset(number // orders, length, n), list(p)
        i = positions.pop()
        while positions:
            number, k = divmod(number, len(positions))
            j = positions.pop(k)
            mutant[i], mutant[j], i = mutant[j], mutant[i], j
        return mutant

    return math.comb(n, length) * orders, move


def cycle_length(p: list[int]) -> int:
    """How many elements are out of place, if they form one cycle, and otherwise 0."""
    moved = [k for k, element in enumerate(p) if element != k]
    k, length = p[moved[0]], 1
    while k != moved[0]:
        k, length = p[k], length + 1
    return length if length == len(moved) else 0


def shuffled_range(count: int, rng: random.Random) -> Iterator[int]:
    """Fisher and Yates's shuffle, carried only as far as it is read."""
    moved: dict[int, int] = {}
    for k in range(count):
        j = rng.randrange(k, count)
        yield moved.get(j, j)
        moved[j] = moved.pop(k, k)


def cycle_descent(n: int, rng: random.Random, evaluations: int, kmax: int) -> Descent:
    """Goes round BLOCK_MOVES and the cycles of 3 to kmax elements in one shuffled order, with each neighbour once."""
    blocks = joined([numbered_blocks(action, shape, n) for action, shape in BLOCK_MOVES])
    count, move = joined([blocks, *(numbered_cycles(length, n) for length in range(3, min(kmax, n) + 1))])
    if count > 10**9:
        return random_descent(n, rng)
    distinct = (
        number
        for number in shuffled_range(count, rng)
        if number >= blocks[0] or not 3 <= cycle_length(move(list(range(n)), number)) <= kmax
    )
    order = list(itertools.islice(distinct, evaluations))
    numbers = itertools.cycle(order)
    return lambda p: move(p, next(numbers)), len(order)
