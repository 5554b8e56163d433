import type { Random } from "../../../random/random.js";
import { randomShop, type Shop } from "../flow-shop/shop.js";
import type { ShopWithDueDates } from "./data.js";

/** Potts and Van Wassenhove's tardiness factor and range of due dates, at the middle of OR-Library's values. */
const TARDINESS_FACTOR = 0.6;
const RANGE = 0.6;

/** No schedule ends sooner: a machine's work, with the least that can come before it and after it. */
function makespanBound({ n, machines, timesByJob }: Shop): number {
  const before = new Float64Array(n);
  const after = before.map((_, job) =>
    timesByJob.subarray(job * machines, (job + 1) * machines).reduce((sum, time) => sum + time),
  );
  let bound = Math.max(...after);
  for (let machine = 0; machine < machines; machine++) {
    const lead = Math.min(...before);
    let work = 0;
    for (let job = 0; job < n; job++) {
      const time = timesByJob[job * machines + machine];
      work += time;
      before[job] += time;
      after[job] -= time;
    }
    bound = Math.max(bound, lead + work + Math.min(...after));
  }
  return bound;
}

/** Weights from 1 to 10, and due dates from 10% to 70% of a lower bound on the makespan. */
export function randomShopWithDueDates(n: number, machines: number, longest: number, random: Random): ShopWithDueDates {
  const shop = randomShop(n, machines, longest, random);
  const horizon = makespanBound(shop);
  const earliest = Math.round(horizon * (1 - TARDINESS_FACTOR - RANGE / 2));
  return {
    ...shop,
    dueDates: Float64Array.from({ length: n }, () => earliest + random.int(Math.floor(horizon * RANGE) + 1)),
    weights: Float64Array.from({ length: n }, () => 1 + random.int(10)),
  };
}
