from __future__ import annotations

import random
from collections.abc import MutableSequence
from typing import Any, cast

from deap import algorithms, base, creator, tools

from .common import example_objective, tournaments
from .set_up import POPULATION, SIGN, cross, mutate

# DEAP draws from the module itself, so random.seed repeats a whole run.
GLOBAL_RNG = cast(random.Random, random)


def overwrite(individual: MutableSequence[int], p: list[int]) -> MutableSequence[int]:
    """One element at a time, which suits a list, an array and a NumPy array alike."""
    for k, element in enumerate(p):
        individual[k] = element
    return individual


def deap_mutate(individual: MutableSequence[int]) -> tuple[MutableSequence[int]]:
    """For toolbox.register("mutate", deap_mutate)."""
    p = list(individual)
    mutate(p, GLOBAL_RNG)
    return (overwrite(individual, p),)


def deap_mate(a: MutableSequence[int], b: MutableSequence[int]) -> tuple[MutableSequence[int], MutableSequence[int]]:
    """For toolbox.register("mate", deap_mate)."""
    first, second = cross(list(a), list(b), GLOBAL_RNG)
    return overwrite(a, first), overwrite(b, second)


def evolve(toolbox: base.Toolbox, evaluations: int) -> Any:
    """permscape's GA, with the toolbox's individual, evaluate, mate and mutate. Returns the best individual.

    DEAP's own loops are other algorithms, for which the advice may not hold: eaSimple lets the best die,
    eaMuPlusLambda never mutates a crossed child, and both keep duplicates.
    It makes at most so many evaluations, and stops sooner if a generation is short of new children and none survives.
    """
    members: list[Any] = []
    while evaluations > 0:
        seen = {tuple(member) for member in members}
        winners = tournaments([-member.fitness.wvalues[0] for member in members], GLOBAL_RNG)
        children: list[Any] = []
        for _ in range(100 * POPULATION):
            if len(members) > 1:
                pair = algorithms.varAnd([members[next(winners)], members[next(winners)]], toolbox, 0.9, 1.0)
            else:
                pair = [toolbox.individual(), toolbox.individual()]
            for child in pair:
                if tuple(child) not in seen:
                    seen.add(tuple(child))
                    children.append(child)
            if len(children) >= POPULATION:
                break
        children = children[: min(POPULATION, evaluations)]
        for child, values in zip(children, toolbox.map(toolbox.evaluate, children)):
            child.fitness.values = values
        evaluations -= len(children)
        before, members = members, tools.selBest(members + children, POPULATION)
        if len(children) < POPULATION and list(map(id, members)) == list(map(id, before)):
            break
    return members[0]


if __name__ == "__main__":
    random.seed(1)
    n = 20
    creator.create("Fitness", base.Fitness, weights=(-SIGN,))
    creator.create("Individual", list, fitness=creator.Fitness)
    toolbox = base.Toolbox()
    toolbox.register("individual", lambda: creator.Individual(random.sample(range(n), n)))
    toolbox.register("evaluate", lambda individual: (example_objective(individual),))
    toolbox.register("mate", deap_mate)
    toolbox.register("mutate", deap_mutate)
    best = evolve(toolbox, evaluations=2000)
    print(best, best.fitness.values[0])
