import { describe, expect, it } from "vitest";
import { judgePaperClaims } from "../../src/index.js";
import { claimSections } from "../../src/output/report/sections/claims.js";
import { paperExperimentsIn } from "../../src/reproduction/reproduce.js";
import { signTestP } from "../../src/stats/sign-test.js";
import { range } from "../support/oracle.js";

const CYCLES = ["cycle-alpha:0.75", "cycle-alpha:0.5", "cycle-alpha:0.25", "cycle:5", "cycle:4", "cycle:3"];
const OPERATORS = [...CYCLES, "swap", "insertion", "reversal", "scramble"];
const SIZES = { "random:tsp": 100, "random:qap": 50, "random:lcs-random": 50, "random:lcs-petersen": 50 };

/** Eight runs in each cell, spread evenly over less than 1 above the level that `levelOf` gives. */
function madeUp(levelOf, lengths = [1e5, 1e6]) {
  return Object.entries(SIZES).flatMap(([problem, n]) =>
    ["ea", "sa"].flatMap((algorithm) =>
      lengths.flatMap((evaluations) =>
        OPERATORS.map((operator) => {
          const cell = { command: "experiment", problem, n, algorithm, evaluations, operator, operators: OPERATORS };
          const values = range(8).map((run) => levelOf(cell, run) + run / 8);
          return { ...cell, runs: 8, values, mean: values.reduce((a, b) => a + b) / 8 };
        }),
      ),
    ),
  );
}

const verdictOn = (words, levelOf, lengths) =>
  judgePaperClaims(madeUp(levelOf, lengths)).find(({ claim }) => claim.includes(words));
const held = ({ parts }) => parts.map(({ holds }) => holds);

// Two samples of eight that do not overlap: 2 of the C(16, 8) = 12,870 ways to deal them, doubled for two tests.
const APART = 4 / 12_870;

describe("that cycle mutation beats the others", () => {
  const words = "beats the other operators on QAP";

  it("holds where its best does, at six times the p of one comparison", () => {
    const { verdict, parts } = verdictOn(words, ({ operator }) => (operator === "cycle:4" ? 1 : 5));
    expect([verdict, parts.map(({ p }) => p)]).toEqual(["holds", Array(3).fill(expect.closeTo(6 * APART, 12))]);
  });

  it("leaves the paper's p unadjusted, and counts the settings that win", () => {
    const [part] = verdictOn(words, ({ operator }) => (["cycle:4", "cycle:5"].includes(operator) ? 1 : 5)).parts;
    expect(part.pByPaper).toBeCloseTo(2 / 12_870, 12);
    expect(part.figures).toMatch(/2 of 6 by the paper's test, and 2 by ours/);
  });

  it("holds in part where swap keeps up on one family", () => {
    const found = verdictOn(words, ({ operator, problem }) =>
      operator === "cycle:4" || (operator === "swap" && problem === "random:qap") ? 1 : 5,
    );
    expect([found.verdict, held(found)]).toEqual(["holds in part", [false, true, true]]);
    expect(found.parts[0].figures).toMatch(/cycle:4 1.438, swap 1.438/);
  });

  it("sees a lead on every instance, though the instances differ far more", () => {
    const cells = madeUp(({ operator }, run) => 100 * run + (operator === "cycle:4" ? 1 : 5));
    // Eight wins of eight: 2 of 256 ways, doubled for two tests, and multiplied by six for the choice.
    expect(judgePaperClaims(cells)[0].parts[0].p).toBeCloseTo((2 / 256) * 2 * 6, 12);
    // Twice (1 + 10 + 45) of 1,024 ways.
    expect([signTestP(2, 8), signTestP(8, 2), signTestP(0, 0)]).toEqual([0.109375, 0.109375, 1]);
  });

  it("gives two verdicts where only the sign test sees the lead", () => {
    const found = verdictOn("reversal beats", ({ operator }, run) => 100 * run + (operator === "reversal" ? 1 : 5));
    expect([found.verdictByPaper, found.verdict]).toEqual(["fails", "holds"]);
  });

  it("fails where the difference is significant but runs the other way", () => {
    expect(verdictOn(words, ({ operator }) => (operator === "swap" ? 1 : 5)).verdict).toBe("fails");
  });
});

describe("that swap stalls while cycle mutation goes on", () => {
  const gaining = (gainOf) =>
    verdictOn("swap converges", ({ operator, evaluations }, run) => (evaluations > 1e5 ? -gainOf(operator, run) : 0));

  it.each([
    ["holds", (operator) => (operator === "swap" ? 0 : 3)],
    ["fails", (operator, run) => (operator === "swap" ? Number(run < 2) : 3)],
    ["fails", (operator) => (operator === "swap" || operator === "cycle-alpha:0.5" ? 0 : 3)],
  ])("%s (case %#)", (verdict, gainOf) => {
    expect(gaining(gainOf).verdict).toBe(verdict);
  });

  it("covers Cycle(3), but not on LCS, where the paper says that it stalls", () => {
    const found = gaining((operator) => (operator === "swap" || operator === "cycle:3" ? 0 : 3));
    expect(held(found)).toEqual([false, false, true, true]);
  });
});

it("names the nearest rival as the closest pair, where all are clearly behind", () => {
  const { parts } = verdictOn("reversal beats", ({ operator }, run) =>
    operator === "reversal" ? 1 : operator === "insertion" ? 5 - run / 8 : 9,
  );
  expect(parts[0].figures).toMatch(/closest pair: reversal 1.438, insertion 5;/);
});

it("finds an advantage in annealing at any length, after Holm's adjustment over twelve comparisons", () => {
  const found = verdictOn("no advantage", ({ operator, problem, evaluations, algorithm }) =>
    operator === "cycle:3" && evaluations === 1e5 && (problem === "random:qap" || algorithm === "ea") ? 1 : 5,
  );
  expect(held(found)).toEqual([true, false, true, true, true, true]);
  expect(found.parts[1]).toMatchObject({ p: expect.closeTo(12 * APART, 12), pByPaper: expect.closeTo(APART / 2, 12) });
});

it("holds a disadvantage in annealing against the paper on LCS alone", () => {
  const found = verdictOn("no advantage", ({ operator }) => (operator === "cycle:5" ? 5 : 1));
  const failing = found.parts.filter(({ holds }) => !holds);
  expect(failing.map(({ problem }) => problem)).toEqual(["random:lcs-random", "random:lcs-petersen"]);
  expect(failing[0].figures).toMatch(/is worse: 2 of 12 by the paper's test, and 2 by ours/);
});

it.each([1, 9])("refutes a tie by a difference in either direction (level %i against 5)", (level) => {
  const levelOf = ({ operator, evaluations }) => (operator === "cycle:3" && evaluations === 1e3 ? level : 5);
  const found = verdictOn("keep pace", levelOf, [1e3, 1e4, 1e6]);
  // Two lengths make two comparisons.
  expect([held(found), found.parts[1].p]).toEqual([[true, false], expect.closeTo(2 * APART, 12)]);
});

it.each([
  ["second in annealing", "insertion", 9],
  ["do worse than swap", "scramble", 0],
])("judges %j at every length from 1,000, since the paper names none", (words, odd, oddLevel) => {
  const levels = { reversal: 6, insertion: words.includes("second") ? 2 : 6, scramble: 6 };
  const oddAt = (length) => (cell) => {
    if (cell.operator === odd && cell.evaluations === length) return oddLevel;
    return cell.operator === "insertion" && cell.algorithm === "ea" ? 6 : (levels[cell.operator] ?? 4);
  };
  const verdicts = [100, 1000].map((length) => verdictOn(words, oddAt(length), [100, 1000, 1e6]).verdict);
  expect(verdicts).toEqual(["holds", "holds in part"]);
});

it("needs each of two operators to beat all the others at every length, and to tie with each other", () => {
  const found = verdictOn("On Petersen graphs", ({ operator, evaluations }) =>
    operator === "cycle:4" || (operator === "cycle:5" && evaluations === 1e6) ? 1 : 5,
  );
  expect(held(found)).toEqual([false, true, false]);
});

it("judges nothing on short runs, or on an algorithm that was not run", () => {
  const short = madeUp(() => 0, [1e4, 1e5]);
  expect(new Set(judgePaperClaims(short).map(({ verdict }) => verdict))).toEqual(new Set(["untested"]));
  expect(claimSections(short)[0].blocks[0].paragraph).toMatch(/these end at 100,000 .* --experiments/);
  const onlyEa = judgePaperClaims(madeUp(() => 0).filter(({ algorithm }) => algorithm === "ea"));
  expect(onlyEa.slice(2, 4).map(({ verdict }) => verdict)).toEqual(["fails", "untested"]);
});

it("refuses two experiments on one family, and saved runs that are not the paper's", () => {
  const cells = madeUp(() => 0);
  expect(() => judgePaperClaims([...cells, ...cells])).toThrow(/several experiments on/);
  expect(paperExperimentsIn("runs.json", cells)).toEqual(cells);
  for (const others of [cells.filter(({ n }) => n === 50), cells.map((cell) => ({ ...cell, n: 20 }))])
    expect(() => paperExperimentsIn("runs.json", others)).toThrow(/runs.json does not hold the paper's experiments/);
});
