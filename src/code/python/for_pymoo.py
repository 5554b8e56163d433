# mypy: allow-subclassing-any

from __future__ import annotations

import random
from typing import Any

from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize
from pymoo.problems.functional import FunctionalProblem

from .common import example_objective
from .set_up import POPULATION, SIGN, cross, mutate


def rng_of(options: dict[str, Any]) -> random.Random:
    """Follows pymoo's seed, whether it hands over a generator or has seeded the module."""
    return random.Random((options.get("random_state") or random).random())


class AdvisedMutation(Mutation):
    def _do(self, problem: Any, X: Any, *args: Any, **options: Any) -> Any:
        rng, mutants = rng_of(options), X.copy()
        for k, p in enumerate(X.tolist()):
            mutate(p, rng)
            mutants[k] = p
        return mutants


class AdvisedCrossover(Crossover):
    def __init__(self, prob: float = 0.9) -> None:
        super().__init__(n_parents=2, n_offsprings=2, prob=prob)

    def _do(self, problem: Any, X: Any, *args: Any, **options: Any) -> Any:
        rng, children = rng_of(options), X.copy()
        for k, (a, b) in enumerate(zip(*X.tolist())):
            children[0, k], children[1, k] = cross(a, b, rng)
        return children


def advised_ga() -> GA:
    """pymoo's GA is permscape's, but for how it ends.

    It finishes its last generation, and so may pass the evaluations that you allow by less than one population.
    Where new children are scarce, it gives up at another point.
    """
    return GA(
        pop_size=POPULATION,
        sampling=PermutationRandomSampling(),
        crossover=AdvisedCrossover(),
        mutation=AdvisedMutation(),
        eliminate_duplicates=True,
    )


if __name__ == "__main__":
    n = 20
    problem = FunctionalProblem(n, lambda p: SIGN * example_objective(p), xl=0, xu=n - 1, vtype=int)
    result = minimize(problem, advised_ga(), ("n_eval", 2000), seed=1)
    print(result.X.tolist(), SIGN * result.F[0])
