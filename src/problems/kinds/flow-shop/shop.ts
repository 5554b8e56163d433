// What the kinds of schedule share, whatever they are judged by.
import type { Random } from "../../../random/random.js";
import { wholeNumber } from "../../../support/errors.js";
import { plural } from "../../../support/words.js";
import { flattened, type Matrix } from "../../given-matrix.js";
import { LONGEST_PROBLEM } from "../../limits.js";
import type { Sketch } from "../definition.js";
import { flowShopTimetable } from "./timetable.js";

/** Jobs that all pass the machines in one order. The keys are hashed in this order. */
export interface Shop {
  n: number;
  machines: number;
  timesByJob: Float64Array;
}

/** A caller's `times[job][machine]`, checked. */
export function givenShop(times: Matrix): Shop {
  const machines = wholeNumber("The number of machines", times?.[0]?.length, 1);
  return { n: times.length, machines, timesByJob: flattened("times", times, LONGEST_PROBLEM, machines, 0) };
}

/** Uniform whole times from 1 to `longest`. */
export function randomShop(n: number, machines: number, longest: number, random: Random): Shop {
  return { n, machines, timesByJob: Float64Array.from({ length: n * machines }, () => 1 + random.int(longest)) };
}

export function describeShop({ n, machines }: Shop, objective: string): string {
  return `${plural(n, "job")} on ${plural(machines, "machine")}, minimising the ${objective}`;
}

export function sketchShop({ n, machines, timesByJob }: Shop): Sketch {
  return {
    matrices: [
      {
        name: "Processing times",
        axes: ["Job", "Machine"],
        labelledBy: ["labels", "machineLabels"],
        entries: timesByJob,
        height: n,
      },
    ],
    timetable: (p) => flowShopTimetable(machines, timesByJob, p),
  };
}
