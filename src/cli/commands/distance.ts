import { defineCommand } from "../command.js";
import { distanceFlag, OUTPUT_FLAGS } from "../flags.js";

export const distanceCommand = defineCommand({
  name: "distance",
  usage: "P Q",
  takes: [2, 2],
  summary: "Distances between two permutations",
  details: "Quote each one. Count from 0 or from 1, with commas, spaces or brackets. @FILE reads one from a file.",
  flags: { distance: distanceFlag("all"), ...OUTPUT_FLAGS },
  examples: [['distance "0 1 2 3" "2 0 1 3" --distance interchange', "The fewest swaps"]],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { distanceView } = await import("../../output/tables/distance.js");
    const { comparePermutations } = await import("../../inspection/compare.js");
    const { readPermutationText } = await import("../../readers/permutation-file.js");
    const session = new Session(
      words.map((word) => word.replace(/^@/, "")),
      flags,
    );
    const [p, q] = words.map((word) => (word.startsWith("@") ? readPermutationText(word.slice(1)) : word));
    session.finish([await comparePermutations(p, q, flags.distance)], distanceView);
  },
});
