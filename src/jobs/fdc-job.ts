import type { Stage } from "../engine/stage.js";
import { BYTES_PER_OPTIMUM } from "../kernel/block-kernel.js";
import { isPricedInBlocks } from "../enumeration/cost.js";
import { quickestAtlas } from "../enumeration/edit-distance/measured-atlas.js";
import { type FdcOptions, requestFdc } from "../enumeration/fdc.js";
import { goodSolutions, plateauOf } from "../enumeration/good-solutions.js";
import type { WalkInput } from "../enumeration/optima-tasks.js";
import { bestCostStage, findOptima, isPlainlyFlat } from "../enumeration/optima.js";
import { type FdcRequest, momentsStage, planFdc, routedFor, walksFor } from "../enumeration/plan.js";
import { searchMotions } from "../enumeration/symmetry.js";
import { Blocks, LANES } from "../permutation/blocks.js";
import { factorial } from "../permutation/counting.js";
import { blocksUnder, type Motions, orbitSize } from "../permutation/orbits.js";
import { identity } from "../permutation/permutation.js";
import { rank, unrank } from "../permutation/rank.js";
import { PAPER_FDC_PROBLEMS } from "../paper/instances.js";
import { type Forecast, instanceIdentity, type Job, jobOf, moduleDigest, type Part, type Workload } from "./job.js";
import { secondsPerEvaluation } from "../problems/plugin/timing.js";
import { total } from "../stats/summary.js";
import { grouped } from "../support/words.js";
import { secondsPerUnit } from "./timing.js";

/** The kernel's lane maps and rows. */
const KERNEL_BYTES = 25e6;
const PROBE_NANOSECONDS = 1e7;
/** A search on the plain tier, for each permutation and move. */
const PLAIN_SEARCH_NANOSECONDS = 100;
/** Less than this is over before a second forecast would be of use. */
const WORTH_REVISING_SECONDS = 30;

/** A guess at what a block of 720 permutations costs, in nanoseconds. */
function blockEffort({ problem, columns, tier }: FdcRequest, optima: number): number {
  const pricing = tier === "kernel" && isPricedInBlocks(problem) ? 1500 : LANES * (problem.effort + 30);
  const measuring = columns.map(({ route }) =>
    route.by !== "distance" ? 0 : tier === "kernel" && route.inKernel ? 15 : LANES * 60,
  );
  return measuring.reduce((sum, each) => sum + each * optima, pricing);
}

function roughSeconds(request: FdcRequest, optima: number, allowed: Motions): number {
  const { n } = request.problem;
  const walks = walksFor(request, allowed);
  const efforts = (walks.length > 0 ? walks : [{ motions: allowed, columns: [] }]).map(
    ({ motions, columns }) => blockEffort({ ...request, columns }, optima) / orbitSize(motions, n),
  );
  return (2 * (factorial(n) / LANES) * total(efforts)) / 1e9;
}

/** Times the start of many units, since one whole unit can take minutes. */
async function timeWalk(
  request: FdcRequest,
  stage: Stage<WalkInput, unknown>,
  phase: Workload["phase"],
  optima: number,
): Promise<Workload> {
  const { head, blocksPerUnit } = blocksUnder(stage.input.motions ?? [], request.problem.n);
  let walked = head;
  while (walked > 0 && factorial(walked) * blockEffort(request, optima) > PROBE_NANOSECONDS) walked--;
  const each = await secondsPerUnit({ ...stage, input: { ...stage.input, walked } });
  const { key = "", units, workPerUnit, noun } = stage;
  return {
    key,
    units,
    work: units * workPerUnit,
    noun,
    phase,
    seconds: (each * units * blocksPerUnit) / Math.min(blocksPerUnit, factorial(walked)),
  };
}

/** A plateau is followed this far, which takes under a second. */
const MOST_GUESSED_OPTIMA = 20_000;

/** The best that descents find, and their plateau, stand in for the optima, which are not yet known. */
function guessOptima({ problem }: FdcRequest): { optima: Float64Array; doubt?: string } {
  const { name, n, symmetry, data } = problem;
  const good = goodSolutions(problem, data ? 300 : 10);
  const most = MOST_GUESSED_OPTIMA / (symmetry?.mostEquivalents ?? 1);
  // A user's own objective may be too slow to explore.
  const { ranks, isWhole } = data ? plateauOf(problem, good, most) : { ...good, isWhole: true };
  const sameAs = (place: number): number[] =>
    symmetry?.equivalents(unrank(place, identity(n))).map((same) => rank(same)) ?? [place];
  const optima = Float64Array.from(new Set(ranks.flatMap(sameAs)));
  const doubt = `At least ${grouped(optima.length)} permutations of ${name} tie for the best value found. The time grows with the number of optima, which only the walk can count, so it may be far longer.`;
  return { optima, ...(!isWhole && { doubt }) };
}

async function forecastWith(
  request: FdcRequest,
  optima: Float64Array,
  allowed: Motions,
  before: readonly Workload[],
): Promise<Forecast> {
  const routed = routedFor(request, optima.length, allowed);
  const { problem, columns, tier } = routed;
  const workloads = [...before];
  for (const walk of walksFor(routed, allowed)) {
    const stage = momentsStage(routed, walk, optima, 0);
    workloads.push(await timeWalk({ ...routed, columns: walk.columns }, stage, "final", optima.length));
  }
  const size = factorial(problem.n);
  const searches = columns.flatMap(({ name, route }) =>
    route.by === "search" ? [{ name, operator: route.operator }] : [],
  );
  for (const { name, operator } of searches) {
    const each =
      tier === "kernel"
        ? quickestAtlas(operator, problem.n, optima.length).nanosecondsEach
        : PLAIN_SEARCH_NANOSECONDS * (operator.listing?.count(problem.n) ?? 0);
    const seconds = (size * each) / 1e9 + roughSeconds(routed, 0, []) / 2;
    workloads.push({
      key: `correlating ${name}`,
      units: new Blocks(problem.n).units,
      work: size,
      noun: "permutations",
      phase: "final",
      seconds,
    });
  }
  return {
    workloads,
    bytesPerThread: KERNEL_BYTES + optima.length * BYTES_PER_OPTIMUM,
    sharedBytes: searches.length > 0 ? size : 0,
    optima: optima.length,
  };
}

/** An objective this slow dwarfs the rest of a walk, and even one block of it would be a long sample. */
const SLOW_EVALUATION_SECONDS = 2e-5;

function slowWorkloads({ problem: { n } }: FdcRequest, secondsEach: number): Workload[] {
  const walk = {
    units: new Blocks(n).units,
    work: factorial(n),
    noun: "permutations",
    seconds: factorial(n) * secondsEach,
  };
  return [
    { ...walk, key: "finding the optimum", phase: "optima" },
    { ...walk, key: "correlating", phase: "final" },
  ];
}

function partOf(request: FdcRequest): Part {
  const { problem, columns, editDistance, tier } = request;
  const secondsEach = problem.data ? 0 : secondsPerEvaluation(problem);
  const isSlow = secondsEach > SLOW_EVALUATION_SECONDS;
  const motions = searchMotions(request);
  let assumed = 1;
  const columnIdentities = columns.map(({ name, distance, origins }) => [name, distance, origins.map(moduleDigest)]);
  return {
    problem,
    identity: [instanceIdentity(problem), columnIdentities, editDistance, tier === "kernel", ...motions],
    roughSeconds:
      roughSeconds(request, problem.symmetry?.mostEquivalents ?? 2, motions) + 2 * factorial(problem.n) * secondsEach,
    async forecast() {
      if (isPlainlyFlat(problem)) return { workloads: [], bytesPerThread: 0, sharedBytes: 0 };
      if (isSlow)
        return { workloads: slowWorkloads(request, secondsEach), bytesPerThread: KERNEL_BYTES, sharedBytes: 0 };
      const { optima, doubt } = guessOptima(request);
      assumed = optima.length;
      const forecast = await forecastWith(request, optima, motions, [
        await timeWalk(request, bestCostStage(problem, tier, motions), "optima", 0),
      ]);
      return { ...forecast, doubt };
    },
    async plan(runner, onRevision) {
      const optima = await findOptima(problem, tier, runner, motions);
      const { ranks, count, closedUnder } = optima;
      const isSurprise = count > 2 * assumed || closedUnder.length < motions.length;
      const seconds = roughSeconds(routedFor(request, count, closedUnder), count, closedUnder);
      if (onRevision && ranks && !isSlow && isSurprise && seconds > WORTH_REVISING_SECONDS)
        onRevision(await forecastWith(request, ranks, closedUnder, []));
      return planFdc(request, optima, runner);
    },
    async findOptima(runner, share) {
      if (!share) await findOptima(problem, tier, runner, motions);
      else if (!isPlainlyFlat(problem)) {
        const stage = bestCostStage(problem, tier, motions);
        await runner.run(stage, { only: share(stage.units) });
      }
    },
  };
}

export async function fdcJob(problems: readonly string[], options: FdcOptions): Promise<Job> {
  const requests: FdcRequest[] = [];
  for (const problem of new Set(problems.length > 0 ? problems : PAPER_FDC_PROBLEMS))
    requests.push(await requestFdc(problem, options));
  const parts = requests.map(partOf);
  const job = jobOf("fdc", parts);
  const isShortened = requests.map((request) => searchMotions(request).length > 0);
  if (!isShortened.includes(true)) return job;
  const fullWalk = jobOf(
    "fdc",
    parts.map((part, i) => (isShortened[i] ? partOf({ ...requests[i], shortcuts: false }) : part)),
  );
  return { ...job, stamp: { ...job.stamp, fullWalkId: fullWalk.stamp.id }, fullWalk };
}
