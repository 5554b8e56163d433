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


def adjusted(standings: list[Any], runs: list[list[list[float]]]) -> list[tuple[float | None, float | None]]:
    """`runs` has the costs of each standing on each instance. The first is the choice."""
    samples = [list(zip(own, runs[0])) for own in runs[1:]]
    tested = [i for i, pairs in enumerate(samples) if pairs and all(x and y for x, y in pairs)]
    ps = dict(zip(tested, holm([unadjusted(samples[i]) for i in tested] + [1.0])))
    return [(other["p"], ps.get(i)) for i, other in enumerate(standings[1:])]


def final_costs(analyses: list[Any], finalist: Any) -> list[list[float]]:
    runs = [finalist["values"]] if finalist.get("fresh") else finalist.get("valuesByInstance", [])
    return [[value if one["sense"] == "min" else -value for value in own] for one, own in zip(analyses, runs)]


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        results = json.load(file)["results"]
    found: list[tuple[float | None, float | None]] = []
    for result in results:
        analyses = results[:-1] if result["command"] == "verdict" else [result]
        for at, cell in enumerate(result["advice"]):
            standings = cell["standings"]
            found += adjusted(standings, [[costs(one, at, own) for one in analyses] for own in standings])
        for final in result["overall"]:
            standings = final["standings"]
            found += adjusted(standings, [final_costs(analyses, own) for own in standings])
    print(json.dumps(found))


if __name__ == "__main__":
    main()
