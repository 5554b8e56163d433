// What the paper concludes from its experiments, each put so that runs can decide it.
import type { Algorithm } from "../../algorithms/registry.js";
import { EXPERIMENT_PROBLEMS } from "../../paper/instances.js";
import { PAPER_EXPERIMENT_OPERATORS } from "../../paper/operators.js";
import {
  allBeat,
  bestBeats,
  type Finding,
  noneBeats,
  noneDiffers,
  type Runs,
  stallsWhileOthersGain,
} from "./findings.js";

export interface Claim {
  readonly claim: string;
  readonly sections: readonly string[];
  readonly test: string;
  readonly problems: readonly string[];
  readonly algorithms: readonly Algorithm[];
  readonly decide: (runs: Runs) => Finding[];
}

const [TSP, QAP, RANDOM_GRAPHS, PETERSEN] = EXPERIMENT_PROBLEMS;
const LCS = [RANDOM_GRAPHS, PETERSEN];
const BY_POSITION = [QAP, ...LCS];

const CYCLES = PAPER_EXPERIMENT_OPERATORS.filter((name) => name.startsWith("cycle"));
const LARGER_CYCLES = CYCLES.filter((name) => name !== "cycle:3");
const SEGMENTS = ["insertion", "reversal", "scramble"];

/** Section 4.1 sets the runs of 100 evaluations aside. */
const AFTER_THE_SHORTEST = 1000;

const allBut = (...names: string[]): string[] => PAPER_EXPERIMENT_OPERATORS.filter((name) => !names.includes(name));

function lengthsIn(runs: Runs, least: number, most = Infinity): number[] {
  return runs.lengths.filter((length) => length >= least && length <= most);
}

function leadAt(runs: Runs, names: string[], least: number, most?: number): Finding[] {
  return lengthsIn(runs, least, most).map((length) => allBeat(runs, names, allBut(...names), length));
}

function insertionIsSecond(runs: Runs, least: number, most?: number): Finding[] {
  const rest = allBut("insertion", "reversal");
  return lengthsIn(runs, least, most).map((length) => allBeat(runs, ["insertion"], rest, length));
}

const STALL_TEST =
  "An operator has stalled if at most a tenth of its runs improve, and another goes on if it gains significantly more.";
const PAIRS_TEST = "Every pair must differ significantly, so the weakest pair decides.";
const NO_DIFFERENCE_TEST =
  "One significant comparison refutes it, so our test adjusts by Holm's method within each row. Finding no difference cannot prove that there is none.";
const ANY_LENGTH = "Where the paper names no length, each from 1,000 evaluations on is judged.";

/** The first four are the paper's conclusions. Users know a claim by its number, so a new one goes at the end. */
export const CLAIMS: readonly Claim[] = [
  {
    claim: "In long runs of an EA, cycle mutation beats the other operators on QAP and LCS.",
    sections: ["5"],
    test: "The paper names no setting, so the best of the six is held against each of the other four operators, in the longest runs. Our test multiplies p by six for that choice.",
    problems: BY_POSITION,
    algorithms: ["ea"],
    decide: (runs) => [bestBeats(runs, CYCLES, allBut(...CYCLES))],
  },
  {
    claim: "In an EA, swap converges early, while cycle mutation keeps improving even in the longest runs.",
    sections: ["4.1", "4.2", "5"],
    test: `Section 4.2 says so of all six settings. Cycle(3) is left out on LCS, where the paper itself reports that it stalls. ${STALL_TEST}`,
    problems: EXPERIMENT_PROBLEMS,
    algorithms: ["ea"],
    decide: (runs) => [stallsWhileOthersGain(runs, "swap", LCS.includes(runs.problem) ? LARGER_CYCLES : CYCLES)],
  },
  {
    claim: "In an EA, Cycle(3) stalls on LCS, while cycle mutation with a larger neighbourhood keeps improving.",
    sections: ["4.3", "5"],
    test: STALL_TEST,
    problems: LCS,
    algorithms: ["ea"],
    decide: (runs) => [stallsWhileOthersGain(runs, "cycle:3", LARGER_CYCLES)],
  },
  {
    claim: "In annealing, cycle mutation has no advantage over swap, and on LCS it is no worse either.",
    sections: ["4.3", "5"],
    test: `Each of the six settings is held against swap at each length. ${NO_DIFFERENCE_TEST}`,
    problems: EXPERIMENT_PROBLEMS,
    algorithms: ["sa"],
    decide: (runs) => [
      noneBeats(runs, CYCLES, ["swap"], "cycle mutation is better"),
      ...(LCS.includes(runs.problem) ? [noneBeats(runs, ["swap"], CYCLES, "cycle mutation is worse")] : []),
    ],
  },
  {
    claim: "On the TSP, reversal beats every other operator, except in the shortest runs.",
    sections: ["4.1"],
    test: PAIRS_TEST,
    problems: [TSP],
    algorithms: ["ea", "sa"],
    decide: (runs) => leadAt(runs, ["reversal"], AFTER_THE_SHORTEST),
  },
  {
    claim:
      "On the TSP, insertion comes second in annealing, but cycle mutation overtakes it in the longest runs of an EA.",
    sections: ["4.1"],
    test: `${ANY_LENGTH} ${PAIRS_TEST}`,
    problems: [TSP],
    algorithms: ["ea", "sa"],
    decide: (runs) =>
      runs.algorithm === "sa"
        ? insertionIsSecond(runs, AFTER_THE_SHORTEST)
        : [allBeat(runs, CYCLES, ["insertion"], runs.longest)],
  },
  {
    claim: "On QAP and LCS, insertion, reversal and scramble do worse than swap and cycle mutation.",
    sections: ["4.2", "4.3"],
    test: `${ANY_LENGTH} ${PAIRS_TEST}`,
    problems: BY_POSITION,
    algorithms: ["ea", "sa"],
    decide: (runs) =>
      lengthsIn(runs, AFTER_THE_SHORTEST).map((length) => allBeat(runs, allBut(...SEGMENTS), SEGMENTS, length)),
  },
  {
    claim: "On the QAP, swap and Cycle(0.25) lead annealing runs of 10,000 to 100,000 evaluations.",
    sections: ["4.2"],
    test: PAIRS_TEST,
    problems: [QAP],
    algorithms: ["sa"],
    decide: (runs) => leadAt(runs, ["swap", "cycle-alpha:0.25"], 1e4, 1e5),
  },
  {
    claim: "On random graphs, Cycle(0.25) is the best operator for the longest runs of an EA.",
    sections: ["4.3"],
    test: PAIRS_TEST,
    problems: [RANDOM_GRAPHS],
    algorithms: ["ea"],
    decide: (runs) => leadAt(runs, ["cycle-alpha:0.25"], runs.longest),
  },
  {
    claim:
      "On Petersen graphs, Cycle(4) and Cycle(5) beat all others in an EA from 10,000 evaluations on, and tie with each other.",
    sections: ["4.3"],
    test: `${PAIRS_TEST} The last row is the tie. ${NO_DIFFERENCE_TEST}`,
    problems: [PETERSEN],
    algorithms: ["ea"],
    decide: (runs) => [
      ...leadAt(runs, ["cycle:4", "cycle:5"], 1e4),
      noneDiffers(runs, "cycle:4", "cycle:5", lengthsIn(runs, 1e4)),
    ],
  },
  {
    claim: "On random graphs, Cycle(5) and Cycle(0.75) trail the other cycle operators in the longest annealing runs.",
    sections: ["4.3"],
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
    sections: ["4.1"],
    test: `Taken as 10,000 and 100,000 evaluations. ${PAIRS_TEST}`,
    problems: [TSP],
    algorithms: ["ea"],
    decide: (runs) => insertionIsSecond(runs, 1e4, 1e5),
  },
  {
    claim: "On the TSP, insertion and swap stall in an EA by 100,000 evaluations, while cycle mutation goes on.",
    sections: ["4.1"],
    test: STALL_TEST,
    problems: [TSP],
    algorithms: ["ea"],
    decide: (runs) =>
      lengthsIn(runs, 1e5, 1e5).flatMap((from) =>
        ["insertion", "swap"].map((name) => stallsWhileOthersGain(runs, name, CYCLES, from)),
      ),
  },
  {
    claim: "On the QAP, Cycle(0.25) and Cycle(3) keep pace with swap in an EA up to 10,000 evaluations.",
    sections: ["4.2"],
    test: `Each is held against swap at each of those lengths. ${NO_DIFFERENCE_TEST}`,
    problems: [QAP],
    algorithms: ["ea"],
    decide(runs) {
      const lengths = lengthsIn(runs, 0, 1e4);
      if (lengths.length === 0) return [];
      return ["cycle-alpha:0.25", "cycle:3"].map((name) => noneDiffers(runs, name, "swap", lengths));
    },
  },
];
