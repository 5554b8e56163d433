import { defineCommand } from "../command.js";
import { distanceFlag, numberFlag, operatorFlag, OUTPUT_FLAGS, RUN_FLAGS } from "../flags.js";

export const diameterCommand = defineCommand({
  name: "diameter",
  usage: "",
  takes: [0, 0],
  summary: "True diameters, and checks of each operator's distance",
  details: "Cycle mutation and scramble reach n = 18, and the others n = 12.",
  flags: {
    n: numberFlag("n", "Permutation length (default: each of 2 to 9)"),
    operator: operatorFlag("one of each kind"),
    distance: distanceFlag("each operator's own"),
    ...RUN_FLAGS,
    ...OUTPUT_FLAGS,
  },
  examples: [
    ["diameter", "A sweep of small n"],
    ["diameter --n 16 --operator cycle:6", 'An exact value where the paper has "about 2n/kmax"'],
  ],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { diameterView } = await import("../../output/tables/diameter.js");
    const { diameter } = await import("../../theory/diameter/diameter.js");
    const session = new Session(words, flags);
    session.finish(await diameter(session.options), diameterView);
  },
});
