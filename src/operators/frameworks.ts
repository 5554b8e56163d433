// What other frameworks call our operators. docs/operators.md shows the same, and a test holds the two equal.
import { isBuiltInOperator } from "./registry.js";

interface Counterpart {
  readonly name: string;
  /** The commit of which this is true. */
  readonly commit: string;
  /** What would mislead someone who takes it for ours. */
  readonly differs?: string;
}

interface Framework {
  readonly framework: string;
  /** On GitHub. */
  readonly repository: string;
  /** A series is keyed with a letter for its number, which its name there repeats in brackets. */
  readonly operators: Readonly<Record<string, Counterpart>>;
}

export const FRAMEWORKS: readonly Framework[] = [
  {
    framework: "Chips-n-Salsa",
    repository: "cicirello/Chips-n-Salsa",
    operators: {
      swap: { name: "SwapMutation", commit: "0e2d4c4592" },
      insertion: { name: "InsertionMutation", commit: "8eacd1bc19" },
      reversal: { name: "ReversalMutation", commit: "0e2d4c4592" },
      scramble: { name: "ScrambleMutation", commit: "0364483914" },
      "cycle:K": { name: "CycleMutation(K)", commit: "0e2d4c4592" },
      "cycle-alpha:A": { name: "CycleAlphaMutation(A)", commit: "4422e4f0cd" },
      "adjacent-swap": { name: "AdjacentSwapMutation", commit: "5b0a77576f" },
      "block-move": { name: "BlockMoveMutation", commit: "0c98727f72" },
      "block-interchange": { name: "BlockInterchangeMutation", commit: "4422e4f0cd" },
      "three-opt": {
        name: "ThreeOptMutation",
        commit: "0e2d4c4592",
        differs:
          "Suits only undirected tours, because a move rotates the permutation as well and so may shift almost every element. On a long tour it seldom makes a simple reversal, and nearly always changes three edges",
      },
      "A+B": { name: "HybridMutation", commit: "0e2d4c4592" },
    },
  },
  {
    framework: "DEAP",
    repository: "DEAP/deap",
    operators: {
      swap: {
        name: "mutShuffleIndexes",
        commit: "8a96fd3a75",
        differs:
          "It swaps, and does not scramble: every position is swapped with chance indpb. At indpb = 1/n a call averages one swap, and about 37% make none",
      },
      reversal: {
        name: "mutInversion",
        commit: "8a96fd3a75",
        differs: "No segment includes the final position, and roughly 3 calls in n have no effect",
      },
    },
  },
  {
    framework: "pymoo",
    repository: "anyoptimization/pymoo",
    operators: {
      reversal: { name: "InversionMutation", commit: "4745ecbc62" },
    },
  },
  {
    framework: "jMetal",
    repository: "jMetal/jMetal",
    operators: {
      swap: { name: "PermutationSwapMutation", commit: "0979b360a5" },
      insertion: {
        name: "InsertMutation",
        commit: "939ce28a67",
        differs: "The final position is never the destination, and 1 call in n has no effect",
      },
      reversal: {
        name: "InversionMutation",
        commit: "444f037cc4",
        differs:
          "SimpleInversionMutation (commit 2a69c5fd8d) is another operator: it turns the entire permutation round",
      },
      scramble: {
        name: "ScrambleMutation",
        commit: "cca34b00d8",
        differs:
          "A call can leave the permutation as it was. Its shuffle ignores jMetal's seed, so a seeded run cannot be repeated",
      },
      "block-move": {
        name: "DisplacementMutation",
        commit: "758ab852ea",
        differs: "It draws a block of at least two elements and then a place for it, possibly the same place",
      },
    },
  },
  {
    framework: "jMetalPy",
    repository: "jMetal/jMetalPy",
    operators: {
      swap: { name: "PermutationSwapMutation", commit: "18d12ad68e" },
      scramble: {
        name: "ScrambleMutation",
        commit: "18d12ad68e",
        differs:
          "It shuffles at most 20 elements, from the segment's start, which biases a long permutation's changes to its front. A call can leave the permutation as it was",
      },
    },
  },
  {
    framework: "Jenetics",
    repository: "jenetics/jenetics",
    operators: {
      swap: {
        name: "SwapMutator",
        commit: "d587d2a30f",
        differs:
          "One call makes many swaps: given a probability p, Mutator (commit 078c5203f5) selects a chromosome with chance p^(2/3), and then every position of it is swapped with chance p^(1/3)",
      },
      reversal: {
        name: "RSMutator",
        commit: "0580c27f47",
        differs: "Found in io.jenetics.ext. A probability p acts as p^(2/3), and a segment can have length 1",
      },
      scramble: {
        name: "ShuffleMutator",
        commit: "6e94d8b01a",
        differs: "A probability p acts as p^(2/3). A call can leave the permutation as it was",
      },
      "block-move": { name: "ShiftMutator", commit: "065bdf6fb4", differs: "A probability p acts as p^(2/3)" },
    },
  },
  {
    framework: "PyGAD",
    repository: "ahmedfgad/GeneticAlgorithmPython",
    operators: {
      swap: {
        name: "swap_mutation",
        commit: "494fb76c5a",
        differs:
          "It depends on the version: at commit 19d6bb0502 the two positions always lie floor(n/2) apart, which leaves most permutations out of reach. At 494fb76c5a they can be any two",
      },
      reversal: {
        name: "inversion_mutation",
        commit: "494fb76c5a",
        differs: "Every segment has floor(n/2) elements, so it never makes a small change",
      },
      scramble: { name: "scramble_mutation", commit: "494fb76c5a", differs: "Every segment has floor(n/2) elements" },
    },
  },
  {
    framework: "GeneticSharp",
    repository: "giacomelli/GeneticSharp",
    operators: {
      swap: { name: "TworsMutation", commit: "298bf3bf6a" },
      insertion: { name: "InsertionMutation", commit: "0ee14dc41a" },
      reversal: { name: "ReverseSequenceMutation", commit: "298bf3bf6a" },
      scramble: { name: "PartialShuffleMutation", commit: "0ee14dc41a" },
      "block-move": {
        name: "DisplacementMutation",
        commit: "69b73b7ef4",
        differs: "Short moves are likelier, because it draws the span of both blocks before the cut inside it",
      },
    },
  },
  {
    framework: "GA for R",
    repository: "luca-scr/GA",
    operators: {
      swap: { name: "gaperm_swMutation", commit: "a5d079f445" },
      insertion: {
        name: "gaperm_ismMutation",
        commit: "a5d079f445",
        differs: "Neither end of the permutation is ever the destination. A call can leave the permutation as it was",
      },
      reversal: { name: "gaperm_simMutation", commit: "a5d079f445" },
      scramble: {
        name: "gaperm_scrMutation",
        commit: "a5d079f445",
        differs: "A call can leave the permutation as it was",
      },
      "block-move": {
        name: "gaperm_dmMutation",
        commit: "a5d079f445",
        differs:
          "The block has at least two elements, and the front is never its destination. A call can leave the permutation as it was",
      },
    },
  },
];

export interface FrameworkName {
  framework: string;
  name: string;
  differs?: string;
}

/** A built-in operator's or a mix's name in each framework that is known to have it. */
export function frameworkNamesOf(operatorName: string): FrameworkName[] {
  const parts = operatorName.split("+");
  const [prefix, parameter] = operatorName.split(":");
  const isMix = parts.length > 1 && parts.some(isBuiltInOperator);
  const isWanted = (key: string): boolean =>
    isMix ? key === "A+B" : isBuiltInOperator(operatorName) && key.split(":")[0] === prefix;
  return FRAMEWORKS.flatMap(({ framework, operators }) =>
    Object.entries(operators)
      .filter(([key]) => isWanted(key))
      .map(([, { name, differs }]) => ({
        framework,
        name: name.replace(/\([A-Z]\)$/, () => `(${Number(parameter)})`),
        ...(differs && { differs }),
      })),
  );
}
