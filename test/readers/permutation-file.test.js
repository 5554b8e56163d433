import { expect, it } from "vitest";
import { readPermutationText } from "../../src/readers/permutation-file.js";
import { workspace } from "../support/cli.js";

const { write, refusal } = workspace();

it("distance refuses a file of more elements than any problem has, at the line where they pass the limit", () => {
  const most = `[${"1,".repeat(1_000_000)}`;
  expect(readPermutationText(write("most.txt", most))).toHaveLength(most.length);
  write("more.txt", `${most}\n1]`);
  expect(refusal("distance", "@more.txt", "0 1")).toContain("more.txt, line 2: there are more than 1,000,000 elements");
});
