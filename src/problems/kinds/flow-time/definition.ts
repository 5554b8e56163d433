import { family, type KindDefinition } from "../definition.js";
import { describeShop, randomShop, type Shop, sketchShop } from "../flow-shop/shop.js";
import { SHOP_VARIANTS } from "../flow-shop/variants.js";
import type { ShopWithDueDates } from "../tardiness/data.js";
import { weightedDelays } from "../tardiness/objective.js";
import { tardinessLayout } from "../tardiness/search-layout.js";

export interface FlowTimeData extends Shop {
  type: "flow-time";
}

/** The sum of the completion times is the tardiness of jobs that are all due at once. */
function dueAtOnce(shop: Shop): ShopWithDueDates {
  return { ...shop, dueDates: new Float64Array(shop.n), weights: new Float64Array(shop.n).fill(1) };
}

export const FLOW_TIME: KindDefinition<FlowTimeData, "flow-time"> = {
  type: "flow-time",
  names: { "flow-time": "Schedule by total flow time" },
  objective: (shop) => weightedDelays("flow-time", dueAtOnce(shop)),
  describe: (shop) => describeShop(shop, "total flow time"),
  sketch: sketchShop,
  variants: SHOP_VARIANTS,
  searchLayout: (shop) => tardinessLayout(dueAtOnce(shop)),
  families: [
    family("random:flow-time", 20, "Total flow time on ten machines, with times from 1 to 99", (n, random) => ({
      type: "flow-time",
      ...randomShop(n, 10, 99, random),
    })),
  ],
};
