import { describe, expect, it } from "vitest";
import { pictureOf } from "../../src/analysis/shapes/picture.js";
import { namingOf } from "../../src/problems/naming.js";
import { modelOfData } from "../../src/problems/registry.js";
import { loadProblemFile } from "../../src/readers/problem-file.js";
import { workspace } from "../support/cli.js";

const { write } = workspace();
const read = (text, as) => loadProblemFile(write("instance.txt", text), { as });
const TOUR = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\nEOF\n";
const ROADS = ",Cue,Ash,Bow\nAsh,1,0,2\nBow,3,4,0\nCue,0,5,6\n";

describe("a file's names", () => {
  it.each([
    ["TSPLIB's NAME, as written", `name : Three <b>Towns</b>\n${TOUR}`, { title: "Three <b>Towns</b>" }],
    ["nothing from an empty NAME", `NAME:\n${TOUR}`, {}],
    ["nothing from bare coordinates", "x,y\n0,0\n3,0\n0,4\n", {}],
    [
      "the column that tells cities apart",
      "id,land,x,y,town\n1,N,0,0,Ash\n2,S,3,0,Bow Hill\n3,S,0,4,Cue\n",
      { labels: ["Ash", "Bow Hill", "Cue"] },
    ],
    ["cities' numbers", "id,x,y\n17,0,0\n5,3,0\n40,0,4\n", { labels: ["17", "5", "40"] }],
    ["a matrix's rows, whatever the order of its columns", ROADS, { labels: ["Ash", "Bow", "Cue"] }, "atsp"],
  ])("give %s", async (_, text, naming, as) => {
    expect(namingOf(await read(text, as))).toEqual(naming);
  });

  it("give the name of the chosen instance", async () => {
    const instance = (name) => `+++++++\ninstance ${name}\n+++++++\nA shop\n2 2\n0 1 1 2\n0 3 1 4\n`;
    expect((await loadProblemFile(`${write("shops.txt", instance("one") + instance("two"))}#2`)).title).toBe("two");
  });

  it("tell positions from elements", async () => {
    const [flows, roads] = [write("flows.csv", ",Saw,Mill\nSaw,0,1\nMill,2,0\n"), write("roads.csv", ROADS)];
    const [large, small] = [write("large.txt", "a b\nb c\nc d\n"), write("small.txt", "u w\nw z\n")];
    const models = await Promise.all(
      [`qap:${flows},${roads}`, `lcs:${large},${small}`].map((name) => loadProblemFile(name)),
    );
    expect(models.map(namingOf)).toEqual([
      { positionLabels: ["Saw", "Mill"], labels: ["Ash", "Bow", "Cue"] },
      { positionLabels: ["u", "w", "z"], labels: ["a", "b", "c", "d"] },
    ]);
  });

  it("stay out of the data, which checkpoints hash", async () => {
    expect((await read(`NAME: three\n${TOUR}`)).data).toStrictEqual((await read(TOUR)).data);
  });
});

describe("the picture of an instance", () => {
  const shop = (n, machines, times) =>
    modelOfData({ type: "flowshop", n, machines, timesByJob: Float64Array.from(times) }, { name: "shop" });

  it("labels a matrix, and marks the legs of a tour in their direction", async () => {
    const [{ rowLabels, rows, used }] = pictureOf(await read(ROADS, "atsp"), [0, 2, 1]).matrices;
    // Ash to Cue, Cue to Bow, and Bow to Ash.
    expect([rowLabels, used.map(([row, column]) => rows[row][column])]).toEqual([
      ["Ash", "Bow", "Cue"],
      [1, 6, 4],
    ]);
  });

  it("has the schedule worked by hand", () => {
    expect(pictureOf(shop(3, 2, [5, 1, 2, 4, 1, 3]), [1, 2, 0]).schedule).toEqual({
      block: 1,
      starts: [
        [0, 2, 3],
        [2, 6, 9],
      ],
      ends: [
        [2, 3, 8],
        [6, 9, 10],
      ],
    });
  });

  it("joins the jobs of a long schedule, down to the last", () => {
    const n = 1201;
    const order = Array.from({ length: n }, (_, job) => job);
    const { block, starts, ends } = pictureOf(
      shop(
        n,
        1,
        order.map(() => 1),
      ),
      order,
    ).schedule;
    expect([block, starts[0].slice(-2), ends[0].slice(-2)]).toEqual([2, [1198, 1200], [1200, 1201]]);
  });
});
