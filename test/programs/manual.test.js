import { join } from "node:path";
import { expect, it } from "vitest";
import { evaluate, fdc, loadProblem } from "../../src/index.js";
import { ROOT, workspace } from "../support/cli.js";
import { blocks } from "../support/manual.js";
import { HAS_PYTHON } from "../support/programs.js";

const { write } = workspace();

const recipe = (name) => join(ROOT, "analyses", name);

/** Every order that keeps each list's own. */
function interleavings(lists) {
  if (lists.every(({ length }) => length === 0)) return [[]];
  return lists.flatMap((list, i) =>
    list.length === 0 ? [] : interleavings(lists.with(i, list.slice(1))).map((rest) => [list[0], ...rest]),
  );
}

it("the recipe for a job shop schedules as by hand", async () => {
  const shop = await loadProblem(recipe("job-shop.js"));
  // Job after job, they end at 7, 12 and 20.
  expect(shop.evaluate([0, 1, 2, 3, 4, 5, 6, 7, 8])).toBe(20);
  // Job 1 has machine 1 from 6 to 10. Machine 2 takes jobs 1, 2 and 0 in turn, from 5 to 11.
  expect(shop.evaluate([0, 3, 6, 1, 4, 7, 5, 2, 8])).toBe(11);
  expect(
    Math.min(
      ...interleavings([
        [0, 1, 2],
        [3, 4, 5],
        [6, 7, 8],
      ]).map(shop.evaluate),
    ),
  ).toBe(11);
});

it("the recipe for penalties makes the route that keeps its windows the best", async () => {
  const route = await loadProblem(recipe("time-windows.js"));
  // Around the rectangle of 6 by 4. The other way, it reaches customer 2 at 16, which is 12 late.
  expect(await fdc(route, { threads: 1 })).toMatchObject({ optimum: 20, optima: 1, solution: [2, 1, 3, 4, 0] });
  expect(route.evaluate([0, 4, 3, 1, 2])).toBe(20 + 10 * 12);
});

it.skipIf(!HAS_PYTHON)("the README's Python objective runs", async () => {
  // In their own order, the first ten jobs are late by 1, 5, 6, 4, 9, 11, 10, 16, 19 and 19, and the next by 15 more each.
  expect((await evaluate(write("jobs.py", blocks("README.md", "python")[0]))).value).toBe(2 * 100 + 10 * 15);
});
