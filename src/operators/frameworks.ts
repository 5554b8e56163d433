// What other frameworks call our operators and crossovers. Each entry rests on the framework's source, or for the
// crossovers of Chips-n-Salsa, DEAP, pymoo and jMetal on samples of their children. A test holds docs/crossovers.md to it.

export interface Counterpart {
  readonly name: string;
  /** The commit or release of which this is true. */
  readonly version: string;
  /** What would mislead someone who takes it for ours. */
  readonly differs?: string;
  /** Set where it shares only the name, and is another operator. */
  readonly namesake?: true;
}

interface Framework {
  readonly framework: string;
  /** On GitHub, where the commits below can be looked up. */
  readonly repository: string;
  /** A series is keyed with a letter for its number, which its name there repeats in brackets. */
  readonly operators: Readonly<Record<string, Counterpart>>;
  readonly crossovers?: Readonly<Record<string, Counterpart>>;
}

/** The key of any mix of operators. */
export const MIX = "A+B";

export const FRAMEWORKS: readonly Framework[] = [
  {
    framework: "Chips-n-Salsa",
    repository: "cicirello/Chips-n-Salsa",
    operators: {
      swap: { name: "SwapMutation", version: "0e2d4c4592" },
      insertion: { name: "InsertionMutation", version: "8eacd1bc19" },
      reversal: { name: "ReversalMutation", version: "0e2d4c4592" },
      scramble: { name: "ScrambleMutation", version: "0364483914" },
      "cycle:K": { name: "CycleMutation(K)", version: "0e2d4c4592" },
      "cycle-alpha:A": { name: "CycleAlphaMutation(A)", version: "4422e4f0cd" },
      "adjacent-swap": { name: "AdjacentSwapMutation", version: "5b0a77576f" },
      "block-move": { name: "BlockMoveMutation", version: "0c98727f72" },
      "block-interchange": { name: "BlockInterchangeMutation", version: "4422e4f0cd" },
      "three-opt": {
        name: "ThreeOptMutation",
        version: "0e2d4c4592",
        differs:
          "Suits only undirected tours, because a move rotates the permutation as well and so may shift almost every element. On a long tour it seldom makes a simple reversal, and nearly always changes three edges",
      },
      [MIX]: { name: "HybridMutation", version: "0e2d4c4592" },
    },
    crossovers: {
      ox: {
        name: "OrderCrossover",
        version: "6.4.0",
        differs: "It lists the other parent from position 0, and a segment can have length 1",
      },
      nwox: { name: "NonWrappingOrderCrossover", version: "6.4.0", differs: "A segment can have length 1" },
      uobx: { name: "UniformOrderBasedCrossover", version: "6.4.0" },
      pmx: { name: "PartiallyMatchedCrossover", version: "6.4.0", differs: "A segment can have length 1" },
      upmx: { name: "UniformPartiallyMatchedCrossover", version: "6.4.0" },
      cx: { name: "CycleCrossover", version: "6.4.0" },
      pbx: { name: "PositionBasedCrossover", version: "6.4.0" },
      ppx: { name: "PrecedencePreservativeCrossover", version: "6.4.0" },
      uppx: { name: "UniformPrecedencePreservativeCrossover", version: "6.4.0" },
      er: {
        name: "EdgeRecombination",
        version: "6.4.0",
        differs: "Each child starts with the first element of a parent",
      },
      eer: { name: "EnhancedEdgeRecombination", version: "6.4.0" },
    },
  },
  {
    framework: "DEAP",
    repository: "DEAP/deap",
    operators: {
      swap: {
        name: "mutShuffleIndexes",
        version: "8a96fd3a75",
        differs:
          "It swaps, and does not scramble: every position is swapped with chance indpb. At indpb = 1/n a call averages one swap, and about 37% make none",
      },
      reversal: {
        name: "mutInversion",
        version: "8a96fd3a75",
        differs: "No segment includes the final position, and roughly 3 calls in n have no effect",
      },
    },
    crossovers: {
      ox: { name: "cxOrdered", version: "1.4.3" },
      pmx: {
        name: "cxPartialyMatched",
        version: "1.4.3",
        differs: "It reads the two children while it changes them, and so makes some that pmx cannot",
      },
      upmx: {
        name: "cxUniformPartialyMatched",
        version: "1.4.3",
        differs: "It reads the two children while it changes them, and so makes some that upmx cannot",
      },
    },
  },
  {
    framework: "pymoo",
    repository: "anyoptimization/pymoo",
    operators: {
      reversal: { name: "InversionMutation", version: "4745ecbc62" },
    },
    crossovers: {
      ox: {
        name: "OrderCrossover",
        version: "0.6.1.5",
        differs: "Another operator: it is nwox, even with shift=True",
        namesake: true,
      },
      nwox: { name: "OrderCrossover", version: "0.6.1.5" },
      er: { name: "EdgeRecombinationCrossover", version: "0.6.1.5", differs: "A pair has one child" },
    },
  },
  {
    framework: "jMetal",
    repository: "jMetal/jMetal",
    operators: {
      swap: { name: "PermutationSwapMutation", version: "0979b360a5" },
      insertion: {
        name: "InsertMutation",
        version: "939ce28a67",
        differs: "The final position is never the destination, and 1 call in n has no effect",
      },
      reversal: {
        name: "InversionMutation",
        version: "444f037cc4",
        differs:
          "SimpleInversionMutation (commit 2a69c5fd8d) is another operator: it turns the entire permutation round",
      },
      scramble: {
        name: "ScrambleMutation",
        version: "cca34b00d8",
        differs:
          "A call can leave the permutation as it was. Its shuffle ignores jMetal's seed, so a seeded run cannot be repeated",
      },
      "block-move": {
        name: "DisplacementMutation",
        version: "758ab852ea",
        differs: "It draws a block of at least two elements and then a place for it, possibly the same place",
      },
    },
    crossovers: {
      ox: {
        name: "OXDCrossover",
        version: "98c84d712d",
        differs: "Another operator: all of 400,000 children were copies of a parent",
        namesake: true,
      },
      uobx: { name: "PositionBasedCrossover", version: "98c84d712d", differs: "It keeps from 1 to n/2 positions" },
      pmx: { name: "PMXCrossover", version: "98c84d712d" },
      cx: { name: "CycleCrossover", version: "98c84d712d" },
      pbx: {
        name: "PositionBasedCrossover",
        version: "98c84d712d",
        differs: "Another operator: it is close to uobx",
        namesake: true,
      },
    },
  },
  {
    framework: "jMetalPy",
    repository: "jMetal/jMetalPy",
    operators: {
      swap: { name: "PermutationSwapMutation", version: "18d12ad68e" },
      scramble: {
        name: "ScrambleMutation",
        version: "18d12ad68e",
        differs:
          "It shuffles at most 20 elements, from the segment's start, which biases a long permutation's changes to its front. A call can leave the permutation as it was",
      },
    },
    crossovers: {
      pmx: { name: "PMXCrossover", version: "8cca589868" },
      cx: { name: "CXCrossover", version: "8cca589868" },
    },
  },
  {
    framework: "Jenetics",
    repository: "jenetics/jenetics",
    operators: {
      swap: {
        name: "SwapMutator",
        version: "d587d2a30f",
        differs:
          "One call makes many swaps: given a probability p, Mutator (commit 078c5203f5) selects a chromosome with chance p^(2/3), and then every position of it is swapped with chance p^(1/3)",
      },
      reversal: {
        name: "RSMutator",
        version: "0580c27f47",
        differs: "Found in io.jenetics.ext. A probability p acts as p^(2/3), and a segment can have length 1",
      },
      scramble: {
        name: "ShuffleMutator",
        version: "6e94d8b01a",
        differs: "A probability p acts as p^(2/3). A call can leave the permutation as it was",
      },
      "block-move": { name: "ShiftMutator", version: "065bdf6fb4", differs: "A probability p acts as p^(2/3)" },
    },
    crossovers: {
      uobx: { name: "UniformOderBasedCrossover", version: "e855c977b5", differs: "Close to it, but not the same" },
      pmx: { name: "PartiallyMatchedCrossover", version: "e855c977b5", differs: "Close to it, but not the same" },
    },
  },
  {
    framework: "PyGAD",
    repository: "ahmedfgad/GeneticAlgorithmPython",
    operators: {
      swap: {
        name: "swap_mutation",
        version: "494fb76c5a",
        differs:
          "It depends on the version: at commit 19d6bb0502 the two positions always lie floor(n/2) apart, which leaves most permutations out of reach. At 494fb76c5a they can be any two",
      },
      reversal: {
        name: "inversion_mutation",
        version: "494fb76c5a",
        differs: "Every segment has floor(n/2) elements, so it never makes a small change",
      },
      scramble: { name: "scramble_mutation", version: "494fb76c5a", differs: "Every segment has floor(n/2) elements" },
    },
  },
  {
    framework: "GeneticSharp",
    repository: "giacomelli/GeneticSharp",
    operators: {
      swap: { name: "TworsMutation", version: "298bf3bf6a" },
      insertion: { name: "InsertionMutation", version: "0ee14dc41a" },
      reversal: { name: "ReverseSequenceMutation", version: "298bf3bf6a" },
      scramble: { name: "PartialShuffleMutation", version: "0ee14dc41a" },
      "block-move": {
        name: "DisplacementMutation",
        version: "69b73b7ef4",
        differs: "Short moves are likelier, because it draws the span of both blocks before the cut inside it",
      },
    },
  },
  {
    framework: "GA for R",
    repository: "luca-scr/GA",
    operators: {
      swap: { name: "gaperm_swMutation", version: "a5d079f445" },
      insertion: {
        name: "gaperm_ismMutation",
        version: "a5d079f445",
        differs: "Neither end of the permutation is ever the destination. A call can leave the permutation as it was",
      },
      reversal: { name: "gaperm_simMutation", version: "a5d079f445" },
      scramble: {
        name: "gaperm_scrMutation",
        version: "a5d079f445",
        differs: "A call can leave the permutation as it was",
      },
      "block-move": {
        name: "gaperm_dmMutation",
        version: "a5d079f445",
        differs:
          "The block has at least two elements, and the front is never its destination. A call can leave the permutation as it was",
      },
    },
    crossovers: {
      ox: { name: "gaperm_oxCrossover", version: "3.2.5", differs: "Close to it, but not the same" },
      uobx: { name: "gaperm_pbxCrossover", version: "3.2.5", differs: "Close to it, but not the same" },
      pmx: {
        name: "gaperm_pmxCrossover",
        version: "3.2.5",
        differs: "Another operator: it does no mapping",
        namesake: true,
      },
      cx: { name: "gaperm_cxCrossover", version: "3.2.5", differs: "Close to it, but not the same" },
      pbx: {
        name: "gaperm_pbxCrossover",
        version: "3.2.5",
        differs: "Another operator: it is close to uobx",
        namesake: true,
      },
    },
  },
];
