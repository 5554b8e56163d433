import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "vite";
import { describe, expect, it } from "vitest";
import { COMMANDS } from "../src/cli/commands/index.js";
import * as core from "../src/core.js";
import * as api from "../src/index.js";
import { ROOT } from "./support/cli.js";

// These lists are promises to users. Add to them, and never take away.

const CORE = `InputError PluginError commonSubgraph createCycle createRandom cycleCrossover distanceNames euclideanTsp flowShop
  flowTime tardiness crossoverNames getCrossover
  generalizedPetersen geographicTsp getDistance getOperator getProblem insertionSample linearAssignment linearOrdering mixOperators operatorNames permutationCycles
  poolSample problemNames qap randomPermutation reservoirSample sample tsp`;
const NODE_ONLY = `analyze analyzeSet calculus codeFor hasCode diameter evaluate experiment fdc formatResults judgePaperClaims loadProblem loadResults
  geneticAlgorithm iteratedLocalSearch searchAlgorithms onePlusOneEa renderReport simulatedAnnealing toGraphMl`;
const TYPES = `Advice AdviceCell Algorithm Analysis AnalyzeOptions AnalyzeResult AnalyzeSetOptions Bins
  BuiltInDistance BuiltInOperator CalculusOptions CalculusResult ChangeDetail Choice ClaimPart ClaimVerdict CodeSetUp CodeTarget Counterexample DescentRule
  DiameterOptions DiameterResult Distance DistanceCheck DistanceResult Estimate EvalOptions EvalResult
  ExperimentOptions ExperimentResult FdcDetail FdcOptions FdcReading FdcResult FdcShortcut Feature Format Gain GainLevel Graph
  Grid Inheritance InstancePicture JointHistogram LentPermutation Level ListResult Margin Matrix MatrixKind MoveFigures
  MutablePermutation Naming OmittedCell Operator OperatorLandscape OptimaFigures OptimaGroup OptimaNetwork
  PaperDiameter PaperRate PassedPermutation Permutation PermutationArgument Problem ProblemKind ProblemOptions
  ProblemSummary Progress Race RaceEntry Random Report Result RunOptions Safest SearchOptions SearchResult Sense
  SetAdvice SetAnalysis Standing TriangleCheck TriangleViolation VerdictResult ReadingOptions ScheduleObjective VariantOptions
  LabelledSolution MissingEdges TourOptions AssignmentOptions ColumnsByRole Crossover BuiltInCrossover PartsOptions SearchAlgorithm SearchOutcome Tested Verdict
  Against Answer Comparison Convergence Curve Finalist Overall PresentSetUp SetUpNames`;

const [PROBLEM, RUN, OUTPUT] = [
  "n sense python seed as range columns rows objective missing comma keep-totals plain-square open start end",
  "threads quiet",
  "format json out",
];
const ANALYSIS = `operator exact sample descents solution evaluations algorithm crossover population kick against runs budget accept-ties ${PROBLEM} ${RUN}`;
const LONG = `plain dry-run yes checkpoint shard ${PROBLEM} ${RUN} ${OUTPUT}`;
const FLAGS = {
  analyze: `${ANALYSIS} instances dry-run details graphml solution-out ${OUTPUT}`,
  report: `${ANALYSIS} out figures experiments json`,
  fdc: `operator distance edit-distance no-shortcuts optima-only solution-out ${LONG}`,
  experiment: `operator algorithm crossover population kick evaluations runs baseline accept-ties details runs-out ${LONG}`,
  diameter: `n operator distance ${RUN} ${OUTPUT}`,
  calculus: `operator distance sample ${PROBLEM} ${RUN} ${OUTPUT}`,
  distance: `distance ${OUTPUT}`,
  eval: `solution ${PROBLEM} ${OUTPUT}`,
  merge: `details runs-out solution-out ${OUTPUT}`,
  slurm: "shards submit folder out partition time account mem cpus-per-task",
  list: OUTPUT,
  code: "for algorithm evaluations operator crossover kick population accept-ties sense out",
};

const names = (text) => new Set(text.split(/\s+/));

/** Each name that an entry point exports, with the text of the file that declares it. */
function declarations(entry) {
  const path = join(ROOT, "src", entry);
  return Array.from(readFileSync(path, "utf8").matchAll(/export (?:type )?\{([^}]*)\} from "(.*)\.js"/g)).flatMap(
    ([, list, file]) =>
      list.match(/\w+(?=,|\s*$)/g).map((name) => [name, readFileSync(join(dirname(path), `${file}.ts`), "utf8")]),
  );
}

describe("the public API", () => {
  const declared = [...declarations("core.ts"), ...declarations("index.ts")];

  it("exports these names", () => {
    expect([new Set(Object.keys(core)), new Set(Object.keys(api))]).toEqual([
      names(CORE),
      names(`${CORE} ${NODE_ONLY}`),
    ]);
    expect(new Set(declared.map(([name]) => name))).toEqual(names(`${CORE} ${NODE_ONLY} ${TYPES}`));
  });

  it("documents each of them", () => {
    expect(
      declared
        .filter(([name, text]) => !new RegExp(`\\*/\\s*export (async )?\\w+ ${name}\\b`).test(text))
        .map(([name]) => name),
    ).toEqual([]);
  });

  it("has these commands and flags", () => {
    expect(Object.fromEntries(COMMANDS.map(({ name, flags }) => [name, new Set(Object.keys(flags))]))).toEqual(
      Object.fromEntries(Object.entries(FLAGS).map(([name, flags]) => [name, names(flags)])),
    );
  });

  it("bundles operators, distances and problems for a browser, with no Node module", async () => {
    const lib = { entry: join(ROOT, "dist/core.js"), formats: ["iife"], name: "permscape" };
    const [{ output }] = await build({ configFile: false, logLevel: "silent", build: { lib, write: false } });
    expect(Object.keys(output[0].modules).filter((id) => !/dist\/|fastest-levenshtein|runtime/.test(id))).toEqual([]);
    const use = `const p = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], before = permscape.getProblem("paper:tsp").evaluate(p);
      permscape.getOperator("swap").mutate(p, permscape.createRandom(1));
      [before, permscape.getDistance("exact-match").between(p, p.toSorted())].join()`;
    expect(runInNewContext(`${output[0].code};${use}`)).toBe("60,2");
  });
});
