import type { Shop } from "../flow-shop/shop.js";

export interface ShopWithDueDates extends Shop {
  dueDates: Float64Array;
  weights: Float64Array;
}
