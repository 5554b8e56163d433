"""One random move of each operator, in place, on two elements or more."""

from __future__ import annotations

import math
import random


def swap(p: list[int], rng: random.Random) -> None:
    """Exchanges two elements."""
    i, j = rng.sample(range(len(p)), 2)
    p[i], p[j] = p[j], p[i]


def adjacent_swap(p: list[int], rng: random.Random) -> None:
    """Exchanges two neighbouring elements."""
    i = rng.randrange(len(p) - 1)
    p[i], p[i + 1] = p[i + 1], p[i]


def insertion(p: list[int], rng: random.Random) -> None:
    """Removes one element and reinserts it elsewhere."""
    i, j = rng.sample(range(len(p)), 2)
    p.insert(j, p.pop(i))


def reversal(p: list[int], rng: random.Random) -> None:
    """Reverses a segment."""
    i, j = sorted(rng.sample(range(len(p)), 2))
    p[i : j + 1] = p[i : j + 1][::-1]


def prefix_reversal(p: list[int], rng: random.Random) -> None:
    """Reverses a segment that starts at the first position."""
    end = rng.randint(2, len(p))
    p[:end] = p[:end][::-1]


def scramble(p: list[int], rng: random.Random) -> None:
    """Shuffles a segment into another order."""
    i, j = sorted(rng.sample(range(len(p)), 2))
    order = list(range(i, j + 1))
    while order == sorted(order):
        rng.shuffle(order)
    p[i : j + 1] = [p[k] for k in order]


def block_move(p: list[int], rng: random.Random) -> None:
    """Exchanges two adjacent blocks."""
    i, j, k = sorted(rng.sample(range(len(p) + 1), 3))
    p[i:k] = p[j:k] + p[i:j]


def block_interchange(p: list[int], rng: random.Random) -> None:
    """Exchanges two disjoint blocks, adjacent or not."""
    # One spare cut point lets the gap between the blocks be empty.
    i, j, k, end = sorted(rng.sample(range(len(p) + 2), 4))
    p[i : end - 1] = p[k - 1 : end - 1] + p[j : k - 1] + p[i:j]


def or_opt(p: list[int], rng: random.Random) -> None:
    """Moves a block of 1 to 3 elements elsewhere, reversed half of the time."""
    length = rng.randint(1, min(3, len(p) - 1))
    i, j = rng.sample(range(len(p) - length + 1), 2)
    block = p[i : i + length]
    del p[i : i + length]
    p[j:j] = block[::-1] if rng.random() < 0.5 else block


def three_opt(p: list[int], rng: random.Random) -> None:
    """Reverses or exchanges two adjacent blocks, in any of the seven ways."""
    while True:
        i, j, k = sorted(rng.sample(range(len(p) + 1), 3))
        way = rng.randint(1, 7)
        first = p[i:j][::-1] if way & 1 else p[i:j]
        second = p[j:k][::-1] if way & 2 else p[j:k]
        p[i:k] = second + first if way & 4 else first + second
        # Reversing only single elements changes nothing, and is drawn again.
        if way & 4 or (way & 1 and len(first) > 1) or (way & 2 and len(second) > 1):
            return


def induce_cycle(p: list[int], rng: random.Random, length: int) -> None:
    """Each of so many random positions takes the element of the next."""
    positions = rng.sample(range(len(p)), length)
    for i, j in zip(positions, positions[1:]):
        p[i], p[j] = p[j], p[i]


def cycle_kmax(p: list[int], rng: random.Random, kmax: int) -> None:
    """Induces a cycle of 2 to kmax elements, each length equally likely."""
    induce_cycle(p, rng, rng.randint(2, min(kmax, len(p))))


def cycle_alpha(p: list[int], rng: random.Random, alpha: float) -> None:
    """Induces a cycle of any length; each further element is alpha times as likely."""
    mass = -math.expm1((len(p) - 1) * math.log(alpha))
    length = 2 + int(math.log1p(-mass * rng.random()) / math.log(alpha))
    induce_cycle(p, rng, min(length, len(p)))
