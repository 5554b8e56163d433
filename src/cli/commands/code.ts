import { ALGORITHMS } from "../../algorithms/registry.js";
import { CODE_TARGETS } from "../../code/targets.js";
import { defineCommand } from "../command.js";
import { ACCEPT_TIES_FLAG, choiceFlag, numberFlag, PARTS_FLAGS, textFlag } from "../flags.js";

export const codeCommand = defineCommand({
  name: "code",
  usage: "[RESULT.json]",
  takes: [0, 1],
  summary: "Python for the advised set-up, alone or for DEAP or pymoo",
  details: "The set-up comes from a saved analysis, or else from --operator and the flags after it.",
  flags: {
    for: choiceFlag("for", CODE_TARGETS, "What the module is for (default: python)"),
    algorithm: choiceFlag("algorithm", ALGORITHMS, "The algorithm (default: the result's best, or a framework's GA)"),
    evaluations: numberFlag("evaluations", "The length of run whose advice is taken (default: the longest)"),
    sense: choiceFlag("sense", ["min", "max"], "The direction of the search (default: the result's, or min)"),
    out: textFlag("out", "Also save the module in this file"),
    operator: textFlag("operator", "A built-in operator, or a mix of them"),
    crossover: textFlag("crossover", "A built-in crossover"),
    kick: PARTS_FLAGS.kick,
    population: PARTS_FLAGS.population,
    ...ACCEPT_TIES_FLAG,
  },
  examples: [
    ["code result.json --out advised.py", "The best set-up for the longest runs"],
    ["code result.json --for pymoo", "The advice for the GA, as pymoo's operators"],
    ["code --algorithm sa --operator reversal+or-opt", "A set-up of your choice"],
  ],
  async run(words, { "accept-ties": acceptTies, for: target = "python", ...flags }) {
    const { printCode } = await import("../print-code.js");
    await printCode(words.at(0), target, { ...flags, acceptTies });
  },
});
