"""Stand-ins for the pieces that are written for each set-up, so that the others can be checked."""

from __future__ import annotations

import random
from typing import Callable

SIGN: int
ACCEPT_TIES: bool
POPULATION: int
BLOCK_MOVES: list[tuple[str, str]]


def mutate(p: list[int], rng: random.Random) -> None:
    raise NotImplementedError


def kick(p: list[int], rng: random.Random) -> None:
    raise NotImplementedError


def cross(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    raise NotImplementedError


def descent(n: int, rng: random.Random, evaluations: int) -> tuple[Callable[[list[int]], list[int]], int]:
    raise NotImplementedError
