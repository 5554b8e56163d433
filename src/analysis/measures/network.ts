import { exact, missing, sampled } from "../../stats/estimate.js";
import { NO_CALLS } from "../budget.js";
import { descentsOf, enumeratedOf } from "../evidence.js";
import { sampledEscapes, whyUnproven } from "../sampled/optima.js";
import { bestPartOf, buildNetwork } from "../shapes/network.js";
import type { Measure } from "./model.js";

/** The local optima network, and its funnels. */
export const network = {
  async ofOperator(study, operator) {
    const enumerated = await enumeratedOf(study, operator);
    if (enumerated.network)
      return { network: enumerated.network.network, figures: { funnels: exact(enumerated.network.funnels) } };
    const { plan, descents } = await descentsOf(study, operator);
    if (plan.rule === "random") {
      const reason =
        plan.descents === 0
          ? NO_CALLS
          : enumerated.basins
            ? "there are too many pairs of moves to follow"
            : whyUnproven(operator);
      return { network: null, figures: { funnels: missing("sampled", reason) }, omitted: { network: reason } };
    }
    const found = buildNetwork("sampled", sampledEscapes(study.problem, descents));
    return {
      network: study.wholeNetworks ? found.network : bestPartOf(found.network),
      figures: { funnels: sampled(found.funnels, plan.chains * plan.escapes) },
    };
  },
  columns: [{ key: "funnels", table: "optima", heading: "Funnels", style: "count" }],
} satisfies Measure;
