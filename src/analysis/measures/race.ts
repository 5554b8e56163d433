import { raceOf } from "../evidence.js";
import type { Measure } from "./model.js";

/** Short runs of every operator that is measured, read along the way. */
export const race = {
  async ofProblem(study) {
    const { ends: _, ...raced } = await raceOf(study);
    return raced;
  },
} satisfies Measure;
