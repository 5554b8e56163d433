"""Recomputes every p of the advice in a saved result, from docs/advice.md alone. Prints [stored, recomputed] pairs."""

import json
import sys
from typing import Any

import numpy as np
from scipy.stats import mannwhitneyu, norm, tiecorrect, rankdata

Pair = tuple[list[float], list[float]]


def chances(m: int, n: int) -> Any:
    """The chance of each U, from SciPy's exact p for samples that have it."""

    def at_least(u: int) -> float:
        above = [min(n, max(0, u - n * i)) for i in range(m)]
        x = [count - 0.5 + i / (4 * m) for i, count in enumerate(above)]
        return float(mannwhitneyu(x, list(range(n)), alternative="greater", method="exact").pvalue)

    tails = [at_least(u) for u in range(m * n + 1)]
    return -np.diff([*tails, 0.0])


def unadjusted(pairs: list[Pair]) -> float:
    count = sum(len(x) * len(y) for x, y in pairs)
    if len(pairs) == 1:
        method = "asymptotic" if count > 2500 else "exact"
        return float(np.nan_to_num(mannwhitneyu(*pairs[0], alternative="greater", method=method).pvalue, nan=1))
    u = sum(mannwhitneyu(x, y, method="exact").statistic for x, y in pairs)
    if count > 2500:
        variance = sum(len(x) * len(y) * (len(x + y) + 1) / 12 * tiecorrect(rankdata(x + y)) for x, y in pairs)
        return float(norm.sf((u - count / 2 - 0.5) / variance**0.5))
    total = np.ones(1)
    for x, y in pairs:
        total = np.convolve(total, chances(len(x), len(y)))
    return float(total[int(u) :].sum())


def holm(ps: list[float]) -> list[float]:
    ordered = sorted(ps)
    return [min(1, max((len(ps) - k) * q for k, q in enumerate(ordered) if q <= p)) for p in ps]


def costs(analysis: Any, cell: int, standing: Any) -> list[float]:
    """Turned so that greater is worse. Empty without fresh runs."""
    sign = 1 if analysis["sense"] == "min" else -1
    for own in analysis["advice"][cell]["standings"]:
        if all(own.get(slot) == standing.get(slot) for slot in ("operator", "crossover")) and own["fresh"]:
            return [sign * value for value in own["values"]]
    return []


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        results = json.load(file)["results"]
    found: list[tuple[float | None, float | None]] = []
    for result in results:
        analyses = results[:-1] if result["command"] == "verdict" else [result]
        for at, cell in enumerate(result["advice"]):
            choice, *others = cell["standings"]
            samples = [[(costs(one, at, other), costs(one, at, choice)) for one in analyses] for other in others]
            tested = [i for i, pairs in enumerate(samples) if all(x for x, _ in pairs)]
            adjusted = dict(zip(tested, holm([unadjusted(samples[i]) for i in tested] + [1.0])))
            found += [(other["p"], adjusted.get(i)) for i, other in enumerate(others)]
    print(json.dumps(found))


if __name__ == "__main__":
    main()
