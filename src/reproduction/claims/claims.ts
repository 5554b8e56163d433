// What the paper concludes from its experiments, each put so that runs can decide it.
import type { Algorithm } from "../../algorithms/registry.js";
import { EXPERIMENT_PROBLEMS } from "../../paper/instances.js";
import { PAPER_EXPERIMENT_OPERATORS } from "../../paper/operators.js";
import { allBeat, bestBeats, type ClaimPart, noneBeats, type Runs, stallsWhileOthersGain } from "./findings.js";

export interface Claim {
  readonly claim: string;
  readonly test: string;
  readonly problems: readonly string[];
  readonly algorithms: readonly Algorithm[];
  readonly decide: (runs: Runs) => Omit<ClaimPart, "problem" | "algorithm">[];
}

const [TSP, QAP, RANDOM_GRAPHS, PETERSEN] = EXPERIMENT_PROBLEMS;
const BY_POSITION = [QAP, RANDOM_GRAPHS, PETERSEN];

const CYCLES = PAPER_EXPERIMENT_OPERATORS.filter((name) => name.startsWith("cycle"));
const ALPHAS = CYCLES.filter((name) => name.startsWith("cycle-alpha"));
const SEGMENTS = ["insertion", "reversal", "scramble"];

const allBut = (...names: string[]): string[] => PAPER_EXPERIMENT_OPERATORS.filter((name) => !names.includes(name));

function leadAt(runs: Runs, names: string[], least: number, most = Infinity): ReturnType<Claim["decide"]> {
  const lengths = runs.lengths.filter((length) => length >= least && length <= most);
  return lengths.map((length) => allBeat(runs, names, allBut(...names), length));
}

const STALL_TEST =
  "Over the last tenfold of the run, at most a tenth of its runs improve, and each Cycle(alpha) gains significantly more.";
const PAIRS_TEST = "Every pair must differ significantly, so the weakest pair decides.";

/** The first four are the paper's conclusions, and the rest come from its section on results. */
export const CLAIMS: readonly Claim[] = [
  {
    claim: "In long runs of an EA, cycle mutation beats the other operators on QAP and LCS.",
    test: "The best cycle operator against each of the other four, with p multiplied by six for that choice.",
    problems: BY_POSITION,
    algorithms: ["ea"],
    decide: (runs) => [bestBeats(runs, CYCLES, allBut(...CYCLES))],
  },
  {
    claim: "In an EA, swap converges early, while Cycle(alpha) keeps improving.",
    test: STALL_TEST,
    problems: EXPERIMENT_PROBLEMS,
    algorithms: ["ea"],
    decide: (runs) => [stallsWhileOthersGain(runs, "swap", ALPHAS)],
  },
  {
    claim: "In an EA, Cycle(3) can stall on LCS, where Cycle(alpha) does not.",
    test: STALL_TEST,
    problems: [RANDOM_GRAPHS, PETERSEN],
    algorithms: ["ea"],
    decide: (runs) => [stallsWhileOthersGain(runs, "cycle:3", ALPHAS)],
  },
  {
    claim: "In annealing, cycle mutation has no advantage over swap.",
    test: "No cycle operator is significantly ahead at any length, after Holm's adjustment within the family. That shows no advantage; it cannot prove that there is none.",
    problems: EXPERIMENT_PROBLEMS,
    algorithms: ["sa"],
    decide: (runs) => [noneBeats(runs, CYCLES, "swap")],
  },
  {
    claim: "On the TSP, reversal beats every other operator, except in the shortest runs.",
    test: PAIRS_TEST,
    problems: [TSP],
    algorithms: ["ea", "sa"],
    decide: (runs) => leadAt(runs, ["reversal"], 1000),
  },
  {
    claim:
      "On the TSP, insertion comes second in annealing, but cycle mutation overtakes it in the longest runs of an EA.",
    test: `In the longest runs. ${PAIRS_TEST}`,
    problems: [TSP],
    algorithms: ["ea", "sa"],
    decide: (runs) => [
      runs.algorithm === "sa"
        ? allBeat(runs, ["insertion"], allBut("insertion", "reversal"), runs.longest)
        : allBeat(runs, CYCLES, ["insertion"], runs.longest),
    ],
  },
  {
    claim: "On QAP and LCS, insertion, reversal and scramble do worse than swap and cycle mutation.",
    test: `In the longest runs. ${PAIRS_TEST}`,
    problems: BY_POSITION,
    algorithms: ["ea", "sa"],
    decide: (runs) => [allBeat(runs, allBut(...SEGMENTS), SEGMENTS, runs.longest)],
  },
  {
    claim: "On the QAP, swap and Cycle(0.25) lead annealing runs of 10,000 to 100,000 evaluations.",
    test: PAIRS_TEST,
    problems: [QAP],
    algorithms: ["sa"],
    decide: (runs) => leadAt(runs, ["swap", "cycle-alpha:0.25"], 1e4, 1e5),
  },
  {
    claim: "On random graphs, Cycle(0.25) is the best operator for the longest runs of an EA.",
    test: PAIRS_TEST,
    problems: [RANDOM_GRAPHS],
    algorithms: ["ea"],
    decide: (runs) => leadAt(runs, ["cycle-alpha:0.25"], runs.longest),
  },
  {
    claim: "On Petersen graphs, Cycle(4) and Cycle(5) beat all others in an EA, from 10,000 evaluations on.",
    test: PAIRS_TEST,
    problems: [PETERSEN],
    algorithms: ["ea"],
    decide: (runs) => leadAt(runs, ["cycle:4", "cycle:5"], 1e4),
  },
  {
    claim: "On random graphs, Cycle(5) and Cycle(0.75) trail the other cycle operators in the longest annealing runs.",
    test: PAIRS_TEST,
    problems: [RANDOM_GRAPHS],
    algorithms: ["sa"],
    decide(runs) {
      const trailing = ["cycle:5", "cycle-alpha:0.75"];
      const others = CYCLES.filter((name) => !trailing.includes(name));
      return others.map((name) => allBeat(runs, [name], trailing, runs.longest));
    },
  },
  {
    claim: "On the TSP, insertion comes second in EA runs of middle length.",
    test: `Taken as 10,000 and 100,000 evaluations. ${PAIRS_TEST}`,
    problems: [TSP],
    algorithms: ["ea"],
    decide: (runs) =>
      runs.lengths
        .filter((length) => length >= 1e4 && length <= 1e5)
        .map((length) => allBeat(runs, ["insertion"], allBut("insertion", "reversal"), length)),
  },
];
