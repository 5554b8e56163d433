// How often does each measure's first choice, and the ranking's, win a race a hundred times longer?
// Usage: node analyses/predictors.js [N...]
import { analyze, getProblem } from "permscape";

const FAMILIES = ["random:tsp", "random:qap", "random:lcs-random", "random:flowshop", "random:lop"];
const lengths = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [16, 20, 24, 28];

/** @typedef {(figures: import("permscape").OperatorLandscape["figures"], sign: number) => number | null} Merit */

/** Higher is better. `sign` is 1 when minimising and -1 when maximising. @type {Record<string, Merit>} */
const MERITS = {
  fdc: ({ fdc }, sign) => fdc.value && sign * fdc.value,
  autocorrelation: ({ autocorrelation }) => autocorrelation.value,
  evolvability: ({ evolvability }) => evolvability.value,
  "least neutrality": ({ neutrality }) => neutrality.value && -neutrality.value,
  "mean end of descents": ({ descentValue }, sign) => descentValue.value && -sign * descentValue.value,
  "descents that reach the best": ({ successRate }) => successRate.value,
};

/**
 * Equal merits go to the first operator in the paper's order, never to the race's favourite.
 * @param {import("permscape").AnalyzeResult} result @param {Merit} merit
 */
function firstChoice({ operators, sense }, merit) {
  const rated = Object.entries(operators).map(([name, { figures }]) => ({
    name,
    merit: merit(figures, sense === "min" ? 1 : -1),
  }));
  return rated.filter((entry) => entry.merit !== null).toSorted((a, b) => Number(b.merit) - Number(a.merit))[0]?.name;
}

const tally = Object.fromEntries(
  ["ranking", ...Object.keys(MERITS)].map((name) => [name, { wins: 0, "among the leaders": 0 }]),
);
for (const family of FAMILIES) {
  for (const [i, n] of lengths.entries()) {
    const problem = getProblem(family, { n, seed: i + 1 });
    const short = await analyze(problem);
    // Another seed, so that the long race shares no run with the short one. Its other measures are not used.
    const long = await analyze(problem, {
      evaluations: 100 * short.race.evaluations,
      runs: 10,
      seed: 2,
      sample: 10,
      descents: 2,
    });
    const choices = {
      ranking: short.ranking[0],
      ...Object.fromEntries(Object.entries(MERITS).map(([name, merit]) => [name, firstChoice(short, merit)])),
    };
    for (const [name, choice] of Object.entries(choices)) {
      tally[name].wins += Number(choice === long.ranking[0]);
      tally[name]["among the leaders"] += Number(long.race.leaders.includes(choice));
    }
    console.log(
      `${family}, n = ${n}: the ranking says ${choices.ranking}, and the long race's leaders are ${long.race.leaders.join(", ")}`,
    );
  }
}
console.log(`Of ${FAMILIES.length * lengths.length} instances:`);
console.table(tally);
