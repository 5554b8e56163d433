import { family, type KindDefinition } from "../definition.js";
import { describeShop, sketchShop } from "../flow-shop/shop.js";
import { SHOP_VARIANTS } from "../flow-shop/variants.js";
import { randomShopWithDueDates } from "./generators.js";
import type { ShopWithDueDates } from "./data.js";
import { weightedDelays } from "./objective.js";
import { tardinessLayout } from "./search-layout.js";

export interface TardinessData extends ShopWithDueDates {
  type: "tardiness";
}

export const TARDINESS: KindDefinition<TardinessData, "tardiness"> = {
  type: "tardiness",
  names: { tardiness: "Schedule by total tardiness" },
  objective: (shop) => weightedDelays("tardiness", shop),
  describe: (shop) =>
    describeShop(shop, shop.weights.every((weight) => weight === 1) ? "total tardiness" : "total weighted tardiness"),
  sketch: sketchShop,
  variants: SHOP_VARIANTS,
  searchLayout: tardinessLayout,
  families: [
    family("random:tardiness", 20, "Weighted tardiness on ten machines, with times from 1 to 99", (n, random) => ({
      type: "tardiness",
      ...randomShopWithDueDates(n, 10, 99, random),
    })),
    family("random:one-machine", 40, "Weighted tardiness on one machine, with times from 1 to 100", (n, random) => ({
      type: "tardiness",
      ...randomShopWithDueDates(n, 1, 100, random),
    })),
  ],
};
