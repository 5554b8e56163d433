import type { Timetable } from "../definition.js";

/** Each job starts on a machine as soon as that is free and the job has left the machine before. */
export function flowShopTimetable(machines: number, timesByJob: Float64Array, p: readonly number[]): Timetable {
  const timetable: Timetable = { starts: [], ends: [] };
  for (let machine = 0; machine < machines; machine++) {
    const [starts, ends]: number[][] = [[], []];
    for (const [i, job] of p.entries()) {
      starts.push(Math.max(ends.at(-1) ?? 0, timetable.ends.at(-1)?.[i] ?? 0));
      ends.push(starts[i] + timesByJob[job * machines + machine]);
    }
    timetable.starts.push(starts);
    timetable.ends.push(ends);
  }
  return timetable;
}
