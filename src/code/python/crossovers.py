"""The two children of each crossover, from parents of two elements or more."""

from __future__ import annotations

import random
from collections.abc import Collection


def segment(n: int, rng: random.Random) -> range:
    """From one random position to another, both included."""
    i, j = sorted(rng.sample(range(n), 2))
    return range(i, j + 1)


def some_positions(n: int, chance: float, rng: random.Random) -> set[int]:
    return {k for k in range(n) if rng.random() < chance}


def keep_and_fill(a: list[int], b: list[int], kept: Collection[int], start: int = 0) -> list[int]:
    """Keeps some positions of a. From start, going round, the others are filled in the order of b."""
    positions = [*range(start, len(a)), *range(start)]
    taken = {a[k] for k in kept}
    rest = (b[k] for k in positions if b[k] not in taken)
    child = list(a)
    for k in positions:
        if k not in kept:
            child[k] = next(rest)
    return child


def ox(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Order crossover: keeps a segment, and fills on from its end in the other parent's order."""
    kept = segment(len(a), rng)
    return keep_and_fill(a, b, kept, kept.stop), keep_and_fill(b, a, kept, kept.stop)


def nwox(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Non-wrapping order crossover: keeps a segment, and fills from the left in the other parent's order."""
    kept = segment(len(a), rng)
    return keep_and_fill(a, b, kept), keep_and_fill(b, a, kept)


def uobx(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Uniform order-based crossover: keeps about half of the positions, and fills in the other parent's order."""
    kept = some_positions(len(a), 1 / 2, rng)
    return keep_and_fill(a, b, kept), keep_and_fill(b, a, kept)


def swap_into_place(a: list[int], b: list[int], chosen: Collection[int]) -> list[int]:
    """Starts from a, and swaps b[k] into each chosen position k."""
    child = list(a)
    place = {element: k for k, element in enumerate(a)}
    for k in sorted(chosen):
        j = place[b[k]]
        child[k], child[j] = child[j], child[k]
        place[child[k]], place[child[j]] = k, j
    return child


def pmx(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Partially matched crossover: swaps a segment of the other parent into place."""
    chosen = segment(len(a), rng)
    return swap_into_place(a, b, chosen), swap_into_place(b, a, chosen)


def upmx(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Uniform partially matched crossover: swaps about a third of the other parent's elements into place."""
    chosen = some_positions(len(a), 1 / 3, rng)
    return swap_into_place(a, b, chosen), swap_into_place(b, a, chosen)


def cx(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Cycle crossover: the parents exchange the cycle through one random position."""
    first, second = list(a), list(b)
    place = {element: k for k, element in enumerate(a)}
    k = rng.randrange(len(a))
    while first[k] != b[k]:
        first[k], second[k] = b[k], a[k]
        k = place[b[k]]
    return first, second


def seat(choices: list[tuple[int, list[int]]]) -> list[int]:
    """In turn, elements take their first choice of place if it is free, then their other, and then the gaps."""
    seated: dict[int, int] = {}
    waiting = choices
    for attempt in (0, 1):
        for element, places in waiting:
            seated.setdefault(places[attempt], element)
        waiting = [(element, places) for element, places in waiting if seated[places[attempt]] != element]
    rest = (element for element, _ in waiting)
    return [seated[k] if k in seated else next(rest) for k in range(len(choices))]


def pbx(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Position-based crossover: each element takes its place in one parent or the other, if that is free."""
    place_in_b = {element: k for k, element in enumerate(b)}
    choices = [(element, rng.sample([k, place_in_b[element]], 2)) for k, element in enumerate(a)]
    rng.shuffle(choices)
    return seat(choices), seat([(element, places[::-1]) for element, places in choices])


def merge(a: list[int], b: list[int], from_b: Collection[int]) -> list[int]:
    """Step k appends the leftmost unused element of b if k is in from_b, and otherwise that of a."""
    child: dict[int, None] = {}
    rest_of_a, rest_of_b = iter(a), iter(b)
    for k in range(len(a)):
        rest = rest_of_b if k in from_b else rest_of_a
        child[next(element for element in rest if element not in child)] = None
    return list(child)


def ppx(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Precedence preservative crossover: merges from the left, from the other parent within a segment."""
    i, j = sorted(rng.choices(range(len(a)), k=2))
    return merge(a, b, range(i, j + 1)), merge(b, a, range(i, j + 1))


def uppx(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Uniform precedence preservative crossover: merges from the left, from either parent by a coin."""
    chosen = some_positions(len(a), 1 / 2, rng)
    return merge(a, b, chosen), merge(b, a, chosen)


def edge_table(a: list[int], b: list[int]) -> dict[int, list[int]]:
    """Who is beside each element in the parents, read as rings. One that both parents share is listed twice."""
    table: dict[int, list[int]] = {element: [] for element in a}
    for parent in (a, b):
        for k, element in enumerate(parent):
            table[element] += [parent[k - 1], parent[(k + 1) % len(parent)]]
    return table


def strike_out(element: int, unused: dict[int, set[int]]) -> set[int]:
    """Marks an element as used, and returns its unused neighbours."""
    beside = unused.pop(element)
    for other in beside:
        unused[other].remove(element)
    return beside


def loneliest(candidates: Collection[int], unused: dict[int, set[int]], rng: random.Random) -> int:
    """A candidate with the fewest unused neighbours, with ties at random."""
    fewest = min(len(unused[element]) for element in candidates)
    return rng.choice([element for element in candidates if len(unused[element]) == fewest])


def er(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Edge recombination: builds each child from the edges of both parents."""
    table = edge_table(a, b)
    children = [rng.choice(a)], [rng.choice(a)]
    for child in children:
        unused = {element: set(table[element]) for element in a}
        while len(child) < len(a):
            beside = strike_out(child[-1], unused)
            child.append(loneliest(beside, unused, rng) if beside else rng.choice(list(unused)))
    return children


def eer(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Enhanced edge recombination: builds each child from the parents' edges, and prefers one that they share."""
    table = edge_table(a, b)
    children = [a[0]], [b[0]]
    for child in children:
        unused = {element: set(table[element]) for element in a}
        while len(child) < len(a):
            listed, beside = table[child[-1]], strike_out(child[-1], unused)
            shared = [other for other in beside if listed.count(other) == 2 and len(set(listed)) == 3]
            child.append(loneliest(shared or beside or unused, unused, rng))
    return children


def no_crossover(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """The children are copies of the parents."""
    return list(a), list(b)
