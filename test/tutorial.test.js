import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, workspace } from "./support/cli.js";
import { blocks, textOf } from "./support/manual.js";

const PAGE = "docs/tutorial.md";
const { output, path } = workspace();
cpSync(join(ROOT, "analyses"), path("analyses"), { recursive: true });

it("shows what its commands print, names the files that they write, and quotes only their figures", () => {
  const printed = blocks(PAGE, "sh")
    .map((line) => output(...line.trim().split(" ").slice(1)))
    .join("");
  for (const shown of blocks(PAGE, "text")) expect(printed).toContain(shown.trimEnd());

  const files = Array.from(textOf(PAGE).matchAll(/`([^` ]+\.(?:svg|py))`/g), ([, file]) => file);
  expect(files.map((file) => existsSync(path(file)))).toEqual([true, true]);

  // An adjacent swap turns one pair round, and unrelated orders of 30 differ in half of their 435 pairs.
  const [{ operators, otherDisturbs }] = JSON.parse(readFileSync(path("orders.json"), "utf8")).results;
  const { order } = operators["adjacent-swap"]?.disturbs ?? otherDisturbs["adjacent-swap"];
  expect(order.value).toBeCloseTo(2 / 435, 12);

  const paragraph = textOf(PAGE).match(/^> .*/gm).join(" ");
  const figures = paragraph.replace(/permscape [\d.]+/, "").match(/[\d.]+%/g);
  expect(figures).toHaveLength(6);
  for (const figure of figures) expect(printed).toContain(figure);
});
