import { defineCommand } from "../command.js";
import { EXPERIMENT_OUTPUT_FLAGS, OUTPUT_FLAGS, SOLUTION_OUT_FLAG } from "../flags.js";

export const mergeCommand = defineCommand({
  name: "merge",
  usage: "FILE...",
  takes: [1, Infinity],
  summary: "Put the shards of a job together",
  details: "The result has the same bits as a whole run, in whatever order the files come.",
  flags: { ...EXPERIMENT_OUTPUT_FLAGS, ...SOLUTION_OUT_FLAG, ...OUTPUT_FLAGS },
  examples: [["merge shard-*.json --out result.json", "After every --shard I/N has finished"]],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { commandView } = await import("../../output/tables/result.js");
    const { mergeShards } = await import("../../jobs/shards.js");
    new Session(words, flags).finish(mergeShards(words), commandView);
  },
});
