"""Runs pymoo's own GA, with a NumPy objective. Reads a job as JSON, and prints each run's results as JSON.

pymoo has `nwox`, `er` and reversal. The other parts are written here as its users would write them.
"""

from __future__ import annotations

import json
import sys
import time
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.operators.crossover.erx import EdgeRecombinationCrossover
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize

Integers = NDArray[np.int64]
Reals = NDArray[np.float64]
Objective = Callable[[Integers], Reals]


def objective_of(job: dict[str, Any]) -> Objective:
    """The values of a whole generation, with a permutation in each row."""
    tables = [np.array(table, dtype=float).reshape(job["n"], -1) for table in job["tables"]]

    def tours(rows: Integers) -> Reals:
        return np.asarray(tables[0][rows, np.roll(rows, -1, axis=1)].sum(axis=1))

    def assignments(rows: Integers) -> Reals:
        return np.asarray((tables[0] * tables[1][rows[:, :, None], rows[:, None, :]]).sum(axis=(1, 2)))

    def makespans(rows: Integers) -> Reals:
        done = np.zeros(rows.shape)
        for machine in tables[0].T:
            times = machine[rows]
            through = times.cumsum(axis=1)
            done = through + np.maximum.accumulate(done - through + times, axis=1)
        return done[:, -1]

    return {"tsp": tours, "qap": assignments, "fsp": makespans}[job["kind"]]


class Recorded(Problem):  # type: ignore[misc]
    def __init__(self, n: int, objective: Objective) -> None:
        super().__init__(n_var=n, n_obj=1, xl=0, xu=n - 1, vtype=int)
        self.objective = objective
        self.seen: list[float] = []

    def _evaluate(self, x: Integers, out: dict[str, Any], *_: Any, **__: Any) -> None:
        out["F"] = self.objective(x)
        self.seen.extend(out["F"])


def cycle_children(a: list[int], b: list[int]) -> list[list[int]]:
    position_in_a = {element: position for position, element in enumerate(a)}
    first, second = a[:], b[:]
    position = np.random.randint(len(a))
    while first[position] != b[position]:
        first[position], second[position] = b[position], a[position]
        position = position_in_a[b[position]]
    return [first, second]


def precedence_children(a: list[int], b: list[int]) -> list[list[int]]:
    start, last = sorted(np.random.randint(len(a), size=2))

    def child(one: list[int], other: list[int]) -> list[int]:
        taken = list(dict.fromkeys(one[:start] + other))[: last + 1]
        return list(dict.fromkeys(taken + one))

    return [child(a, b), child(b, a)]


class Pairwise(Crossover):  # type: ignore[misc]
    def __init__(self, children: Callable[[list[int], list[int]], list[list[int]]]) -> None:
        super().__init__(2, 2)
        self.children = children

    def _do(self, problem: Any, parents: Integers, **_: Any) -> Integers:
        pairs = [self.children(a, b) for a, b in parents.swapaxes(0, 1).tolist()]
        return np.array(pairs).swapaxes(0, 1)


class TwoPositions(Mutation):  # type: ignore[misc]
    def __init__(self, inserts: bool) -> None:
        super().__init__()
        self.inserts = inserts

    def _do(self, problem: Any, children: Integers, **_: Any) -> Integers:
        count, n = children.shape
        origins = np.random.randint(n, size=count)
        targets = (origins + np.random.randint(1, n, size=count)) % n
        rows = children.tolist()
        for row, (i, j) in enumerate(np.column_stack([origins, targets]).tolist()):
            p = rows[row]
            if self.inserts:
                p.insert(j, p.pop(i))
            else:
                p[i], p[j] = p[j], p[i]
        return np.array(rows)


def run(job: dict[str, Any], seed: int) -> dict[str, Any]:
    crossovers = {
        "nwox": OrderCrossover(),
        "er": EdgeRecombinationCrossover(),
        "cx": Pairwise(cycle_children),
        "ppx": Pairwise(precedence_children),
    }
    mutations = {"reversal": InversionMutation(), "swap": TwoPositions(False), "insertion": TwoPositions(True)}
    algorithm = GA(
        pop_size=job["population"],
        sampling=PermutationRandomSampling(),
        crossover=crossovers[job["crossover"]],
        mutation=mutations[job["operator"]],
    )
    problem = Recorded(job["n"], objective_of(job))
    started = time.thread_time()
    result = minimize(problem, algorithm, ("n_eval", job["readings"][-1]), seed=seed)
    return {
        "nanoseconds": 1e9 * (time.thread_time() - started) / len(problem.seen),
        "values": [min(problem.seen[:reading]) for reading in job["readings"]],
        "best": {"solution": result.opt[0].X.tolist(), "value": result.opt[0].F[0]},
    }


if __name__ == "__main__":
    given = json.load(sys.stdin)
    json.dump([run(given, seed + 1) for seed in range(given["runs"])], sys.stdout)
