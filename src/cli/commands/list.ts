import { defineCommand } from "../command.js";
import { OUTPUT_FLAGS } from "../flags.js";

export const listCommand = defineCommand({
  name: "list",
  usage: "",
  takes: [0, 0],
  summary: "Describe the operators, crossovers, distances and built-in problems",
  flags: OUTPUT_FLAGS,
  examples: [["list", "Every name that the other commands take"]],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { listView } = await import("../../output/tables/list.js");
    const { catalogue } = await import("../../inspection/catalogue.js");
    new Session(words, flags).finish([catalogue()], listView);
  },
});
