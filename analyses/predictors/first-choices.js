// The operator that each measure would choose, without any race.

/** @typedef {import("permscape").AnalyzeResult<import("permscape").SearchAlgorithm>} Analysis */
/** @typedef {(result: Analysis, evaluations: number) => string | undefined} Predictor */

/** @type {readonly import("permscape").Feature[]} */
const FEATURES = ["position", "adjacency", "direction", "order"];

/**
 * Equal merits go to the operator that was measured first, never to the race's favourite.
 * @param {Analysis} result
 * @param {(landscape: import("permscape").OperatorLandscape) => number | null | undefined} meritOf
 * @returns {string | undefined}
 */
function highest({ operators }, meritOf) {
  const rated = Object.entries(operators).map(([name, landscape]) => ({ name, merit: meritOf(landscape) ?? NaN }));
  return rated.filter(({ merit }) => !Number.isNaN(merit)).toSorted((a, b) => b.merit - a.merit)[0]?.name;
}

/** @param {Analysis} result @returns {number} */
const signOf = ({ sense }) => (sense === "min" ? 1 : -1);

/** The least disturbance of the features, each weighed by its share. @type {Predictor} */
const byFeatures = (result) =>
  highest(result, ({ disturbs }) =>
    FEATURES.reduce((sum, name) => sum - (result.features?.[name].value ?? NaN) * (disturbs?.[name].value ?? NaN), 0),
  );

/** The greatest expected gain at the last level before the run's end at which any operator still gains. @type {Predictor} */
function byGain(result, evaluations) {
  const level = (result.gainLevels ?? []).findLastIndex(
    (at, i) =>
      at.evaluations < evaluations && Object.values(result.operators).some(({ gains }) => gains?.[i].expected.value),
  );
  return highest(result, ({ gains }) => gains?.[level]?.expected.value);
}

/** @type {Record<string, Predictor>} */
export const PREDICTORS = {
  features: byFeatures,
  "gain by level": byGain,
  "mean end of descents": (result) =>
    highest(result, ({ figures }) => -signOf(result) * (figures.descentValue.value ?? NaN)),
  FDC: (result) => highest(result, ({ fdc }) => signOf(result) * (fdc ?? NaN)),
  autocorrelation: (result) => highest(result, ({ autocorrelation }) => autocorrelation),
};

/** Copying inherits everything, so `none` is left out. @param {Analysis} result @returns {string | undefined} */
export function mostHeritable({ crossovers = {} }) {
  const rated = Object.entries(crossovers).filter(([name]) => name !== "none");
  return rated.toSorted(([, a], [, b]) => (b.heritability.value ?? 0) - (a.heritability.value ?? 0)).at(0)?.[0];
}
