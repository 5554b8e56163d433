import { bestEndsOf, descentsOf, enumerationOf, exactFdcOf } from "../evidence.js";
import { sampledFdc, targetsOf } from "../sampled/fdc.js";
import { shared, type Study } from "../study.js";
import type { Measure } from "./model.js";

/** The most descents that any operator's FDC is sampled from. */
async function mostEnds(study: Study): Promise<number> {
  const exact = await exactFdcOf(study);
  let most = 0;
  for (const operator of study.operators.filter(({ name }) => !exact?.has(name)))
    most = Math.max(most, (await descentsOf(study, operator)).descents.length);
  return most;
}

const targetsIn = shared(async (study: Study) => {
  const ends = study.known ? [study.known] : await bestEndsOf(study);
  return targetsOf(
    study.problem,
    ends.map(({ solution }) => solution),
    await mostEnds(study),
  );
});

async function givenSolutionWarnings(study: Study): Promise<string[]> {
  const { known } = study;
  if (!known) return [];
  if ((await mostEnds(study)) === 0)
    return ["The given solution is not used, since FDC is measured against all the optima."];
  const [found] = await bestEndsOf(study);
  return found === known || (await enumerationOf(study))
    ? []
    : [
        `The search found ${found.value}, which beats the given solution's ${known.value}; FDC is still measured against the given one.`,
      ];
}

/** Fitness-distance correlation: over all permutations where that fits, and otherwise over the ends of descents. */
export const fdc = {
  ofProblem: async (study) => ({
    warnings: [...(await targetsIn(study)).warnings, ...(await givenSolutionWarnings(study))],
  }),
  async ofOperator(study, operator) {
    const { fdc: figure, joint } =
      (await exactFdcOf(study))?.get(operator.name) ??
      sampledFdc(study.problem, operator, (await descentsOf(study, operator)).descents, await targetsIn(study));
    return {
      fdc: figure.value,
      distance: operator.distance?.name ?? null,
      figures: { fdc: figure },
      ...(typeof joint === "string" ? { joint: null, omitted: { joint } } : { joint }),
    };
  },
  columns: [{ key: "fdc", table: "fdc", heading: "FDC", style: "correlation" }],
} satisfies Measure;
