// The commands that compute a page's results again, worked out from the results alone.
import { ALGORITHMS, DEFAULT_ALGORITHMS } from "../../algorithms/registry.js";
import { partsIn } from "../../analysis/advice/lookup.js";
import { DEFAULT_POPULATION } from "../../algorithms/genetic.js";
import { crossoverNames, getCrossover } from "../../crossovers/registry.js";
import { DEFAULT_BASELINE, defaultOperatorsOf } from "../../experiment/set-ups.js";
import { getDistance } from "../../distances/registry.js";
import { namesModule } from "../../readers/modules.js";
import { distanceNames } from "../../distances/registry.js";
import { getOperator, operatorNames } from "../../operators/registry.js";
import { PAPER_FDC_OPERATORS } from "../../paper/operators.js";
import { findBuiltInProblem } from "../../readers/built-in.js";
import type { ProblemSummary } from "../../problems/model.js";
import { type Result, type ResultOf, resultsOf } from "../../results/result.js";
import { calculationsIn } from "../tables/calculus.js";
import { experimentsIn, kickIn } from "../tables/experiment.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { hyphenated } from "../../support/words.js";
import { shellLine } from "../../support/shell.js";

const LONGEST_TYPED_PERMUTATION = 200;

type Flags = Record<string, string | number | boolean | undefined | readonly string[]>;

/** Only an analysis records the parts of its mixes. */
type Mixes = Pick<ResultOf<"analyze">, "mixes">;

const LOOK_UPS: Record<string, ((name: string) => { name: string }) | undefined> = {
  operator: getOperator,
  baseline: getOperator,
  kick: getOperator,
  crossover: getCrossover,
  distance: getDistance,
};

/** Results name a plug-in and not its file, so the reader has to fill that in. */
function typedAs(flag: string, value: string, known: Mixes): string {
  if (flag === "against") {
    const [algorithm, ...parts] = value.split(",");
    return [algorithm, ...parts.map((part, i) => typedAs(i === 0 ? "operator" : "crossover", part, known))].join();
  }
  const lookUp = LOOK_UPS[flag];
  const parts = lookUp === getOperator ? partsIn(known, value) : [value];
  if (parts.length > 1)
    return parts.some(namesModule) ? value : parts.map((part) => typedAs(flag, part, known)).join("+");
  try {
    return namesModule(value) ? value : (lookUp?.(value).name ?? value);
  } catch {
    return `<the module of ${value}>`;
  }
}

function line(command: string, words: readonly string[], flags: Flags, known: Mixes = {}): string {
  const options = Object.entries(flags).flatMap(([flag, given]) =>
    [given]
      .flat()
      .flatMap((value) =>
        value === undefined || value === false
          ? []
          : value === true
            ? [`--${flag}`]
            : [`--${flag}`, typedAs(flag, String(value), known)],
      ),
  );
  return shellLine(["permscape", command, ...words, ...options]);
}

function unless(byDefault: readonly string[], names: readonly string[]): readonly string[] | undefined {
  return names.join() === byDefault.join() ? undefined : names;
}

function problemFlags({ problem, n, seed, as, readWith }: ProblemSummary): Flags {
  const builtIn = findBuiltInProblem(problem);
  const flags = Object.entries(readWith ?? {}).map(([name, value]) => [hyphenated(name), value] as const);
  return { n: builtIn && builtIn.n !== n ? n : undefined, seed, as, ...Object.fromEntries(flags) };
}

function analysisLine(set: readonly ResultOf<"analyze">[]): string {
  const [result] = set;
  const { operators, race } = result;
  const problems = distinct(set.map(({ problem }) => problem));
  // The library, like releases before 0.3.0, has fewer algorithms by default than the command line.
  const { algorithms = DEFAULT_ALGORITHMS, operators: named, crossovers, ...settings } = result.settings;
  const flags = {
    instances: set.length > problems.length ? set.length / problems.length : undefined,
    operator: result.advice ? named : unless(PAPER_FDC_OPERATORS, Object.keys(operators)),
    algorithm: unless(ALGORITHMS, algorithms),
    crossover: crossovers,
    ...settings,
    "accept-ties": race.acceptTies,
    ...problemFlags(result),
  };
  return line(set.length > 1 ? "analyze" : "report", problems, flags, { mixes: result.mixes });
}

/** A verdict follows the analyses of its set, which only the whole set repeats. */
function analysisLines(results: readonly Result[]): string[] {
  const sets: ResultOf<"analyze">[][] = [];
  for (const result of results) {
    if (result.command === "analyze") sets.push([result]);
    if (result.command === "verdict") sets.push(sets.splice(-result.problems.length).flat());
  }
  return sets.filter(({ length }) => length > 0).map(analysisLine);
}

function fdcLine(result: ResultOf<"fdc">): string {
  const names = Object.keys(result.details);
  const distances = names.filter(
    (name) => result.details[name].distance === name && !(operatorNames.includes(name) && distanceNames.includes(name)),
  );
  const operators = names.filter((name) => !distances.includes(name));
  return line("fdc", [result.problem], {
    operator: distances.length > 0 ? operators : unless(PAPER_FDC_OPERATORS, operators),
    distance: distances,
    "edit-distance": result.editDistance,
    ...problemFlags(result),
  });
}

function protocolFlags(cells: readonly ResultOf<"experiment">[]): Flags {
  return {
    evaluations: Math.max(...cells.map(({ evaluations }) => evaluations)),
    runs: cells[0].runs,
    "accept-ties": cells[0].acceptTies,
    seed: cells[0].seed,
  };
}

function experimentLine(cells: readonly ResultOf<"experiment">[]): string {
  const [first] = cells;
  return line("experiment", [first.problem], {
    operator: unless(defaultOperatorsOf(first.algorithm), distinct(cells.map(({ operator }) => operator))),
    algorithm: unless(DEFAULT_ALGORITHMS, distinct(cells.map(({ algorithm }) => algorithm))),
    crossover: first.crossovers && unless(crossoverNames, first.crossovers),
    population: first.population === DEFAULT_POPULATION ? undefined : first.population,
    kick: kickIn(cells),
    baseline: first.baseline === DEFAULT_BASELINE ? undefined : first.baseline,
    ...protocolFlags(cells),
    ...problemFlags(first),
  });
}

function calculusLine(results: readonly ResultOf<"calculus">[]): string {
  const { n, seed, sample, objective, details } = results[0];
  const flags = {
    operator: unless(
      PAPER_FDC_OPERATORS,
      results.map(({ operator }) => operator),
    ),
    distance: Object.keys(details),
    sample,
  };
  return line("calculus", objective ? [objective.problem] : [], {
    ...flags,
    ...(objective ? problemFlags(objective) : { n }),
    seed,
  });
}

export function paperCommand(results: readonly Result[]): string {
  return line("report", [], protocolFlags(resultsOf("experiment", results)));
}

export function commandsFor(results: readonly Result[]): string[] {
  const typed = (p: readonly number[], name: string): string =>
    p.length > LONGEST_TYPED_PERMUTATION ? `@${name}.txt` : p.join(" ");
  return distinct([
    ...analysisLines(results),
    ...resultsOf("fdc", results).map(fdcLine),
    ...groupBy(resultsOf("diameter", results), ({ n }) => n).map((group) =>
      line("diameter", [], { n: group[0].n, operator: group.map(({ operator }) => operator) }),
    ),
    ...calculationsIn(resultsOf("calculus", results)).map(calculusLine),
    ...experimentsIn(resultsOf("experiment", results)).map(experimentLine),
    ...resultsOf("distance", results).map(({ p, q, distances }) =>
      line("distance", [typed(p, "p"), typed(q, "q")], { distance: Object.keys(distances) }),
    ),
    ...resultsOf("eval", results).map((result) =>
      line("eval", [result.problem], { solution: result.solutionFile ?? undefined, ...problemFlags(result) }),
    ),
    ...resultsOf("list", results).map(() => line("list", [], {})),
  ]);
}
