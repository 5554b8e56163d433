"""Tries modules that `permscape code` printed. It reads a list of trials as JSON, and prints what each gives."""

from __future__ import annotations

import array
import contextlib
import io
import json
import random
import runpy
import sys
import traceback
from collections import Counter
from typing import Any, Callable, Dict

Module = Dict[str, Any]
rng = random.Random(5)


def key(*permutations: list[int]) -> str:
    return " ".join(",".join(map(str, p)) for p in permutations)


def mutants(module: Module, start: list[int], draws: int) -> Counter[str]:
    copies = [list(start) for _ in range(draws)]
    for p in copies:
        module["mutate"](p, rng)
    return Counter(map(key, copies))


def children(module: Module, a: list[int], b: list[int], draws: int) -> Counter[str]:
    before = key(a, b)
    pairs = [module["cross"](a, b, rng) for _ in range(draws)]
    assert key(a, b) == before and all(child is not a and child is not b for pair in pairs for child in pair)
    return Counter(key(*pair) for pair in pairs)


def two_rounds(module: Module, n: int) -> list[str]:
    next_neighbour, patience = module["descent"](n, rng, 10**6)
    return [key(next_neighbour(list(range(n)))) for _ in range(2 * patience)]


def patience_of(module: Module, n: int, evaluations: int) -> Any:
    return module["descent"](n, rng, evaluations)[1]


def recording(weights: list[list[int]], seen: list[int]) -> Callable[[Any], int]:
    def evaluate(p: Any) -> int:
        assert sorted(p) == list(range(len(weights)))
        seen.append(sum(weights[p[k - 1]][p[k]] for k in range(len(p))))
        return seen[-1]

    return evaluate


class Replay:
    """Gives the numbers that the library drew, and uses them as its shuffle and its swap do."""

    def __init__(self, tape: list[Any]) -> None:
        self.random = iter(tape).__next__

    def shuffle(self, p: list[int]) -> None:
        for i in range(len(p) - 1, 0, -1):
            j = self.random()
            p[i], p[j] = p[j], p[i]

    def sample(self, positions: range, size: int) -> list[int]:
        i, j = self.random(), self.random()
        return [i, j + (j >= i)]


def by_search(module: Module, evaluate: Any, n: int, evaluations: int, source: Any = rng) -> Any:
    return module["search"](evaluate, n, evaluations, source)


def by_deap(module: Module, evaluate: Any, n: int, evaluations: int) -> Any:
    from deap import base, creator

    name = f"Order{module['SIGN'] + 1}"
    if not hasattr(creator, name):
        creator.create(f"{name}Fitness", base.Fitness, weights=(-module["SIGN"],))
        creator.create(name, array.array, typecode="i", fitness=getattr(creator, f"{name}Fitness"))
    random.seed(rng.random())
    toolbox = base.Toolbox()
    toolbox.register("individual", lambda: getattr(creator, name)(random.sample(range(n), n)))
    toolbox.register("evaluate", lambda p: (evaluate(p),))
    toolbox.register("mate", module["deap_mate"])
    toolbox.register("mutate", module["deap_mutate"])
    best = module["evolve"](toolbox, evaluations)
    return list(best), best.fitness.values[0]


def by_pymoo(module: Module, evaluate: Any, n: int, evaluations: int) -> Any:
    from pymoo.optimize import minimize
    from pymoo.problems.functional import FunctionalProblem

    problem = FunctionalProblem(n, lambda p: module["SIGN"] * evaluate(p), xl=0, xu=n - 1, vtype=int)
    result = minimize(problem, module["advised_ga"](), ("n_eval", evaluations), seed=rng.randrange(10**9))
    return result.X.tolist(), module["SIGN"] * result.F[0]


def runs(module: Module, target: str, weights: list[list[int]], evaluations: int, count: int) -> list[list[int]]:
    """The values that each run saw. What it returns must be the best of them."""
    search: Any = {"python": by_search, "deap": by_deap, "pymoo": by_pymoo}[target]
    all_seen: list[list[int]] = [[] for _ in range(count)]
    for seen in all_seen:
        best, value = search(module, recording(weights, seen), len(weights), evaluations)
        assert value == recording(weights, [])(best) == (min if module["SIGN"] == 1 else max)(seen)
    return all_seen


def replayed(module: Module, weights: list[list[int]], evaluations: int, tape: list[float]) -> list[int]:
    seen: list[int] = []
    by_search(module, recording(weights, seen), len(weights), evaluations, Replay(tape))
    return seen


def outcome(path: str, trial: str, arguments: list[Any]) -> Any:
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        module = runpy.run_path(path, run_name="__main__" if trial == "example" else "advised")
        return printed.getvalue() if trial == "example" else globals()[trial](module, *arguments)


for line in sys.stdin:
    try:
        print(json.dumps({"answer": outcome(*json.loads(line))}), flush=True)
    except Exception:
        print(json.dumps({"error": traceback.format_exc()}), flush=True)
