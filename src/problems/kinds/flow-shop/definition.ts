import { family, type KindDefinition } from "../definition.js";
import { makespan } from "./objective.js";
import { flowShopLayout } from "./search-layout.js";
import { describeShop, randomShop, type Shop, sketchShop } from "./shop.js";
import { SHOP_VARIANTS } from "./variants.js";

export interface FlowShopData extends Shop {
  type: "flowshop";
}

export const FLOW_SHOP: KindDefinition<FlowShopData, "flowshop"> = {
  type: "flowshop",
  names: { flowshop: "Permutation flow shop" },
  objective: ({ n, machines, timesByJob }) => makespan(n, machines, timesByJob),
  describe: (shop) => describeShop(shop, "makespan"),
  sketch: sketchShop,
  variants: SHOP_VARIANTS,
  searchLayout: flowShopLayout,
  families: [
    family("random:flowshop", 20, "Ten machines, with times from 1 to 99", (n, random) => ({
      type: "flowshop",
      ...randomShop(n, 10, 99, random),
    })),
  ],
};
