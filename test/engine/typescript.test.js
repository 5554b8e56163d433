import { expect, it } from "vitest";
import { workspace } from "../support/cli.js";
import { TYPESCRIPT_PROJECT } from "../support/typescript-project.js";

const { output, refusal, run, write } = workspace();
for (const [name, source] of Object.entries(TYPESCRIPT_PROJECT)) write(name, source);

it("loads a project with all that tsc accepts, on every thread and without a warning", () => {
  const { stdout, stderr } = run(["fdc", "shop/src/main.ts", "--operator", "swap", "--json", "--quiet"]);
  expect(stderr).toBe("");
  // Shortest first, the jobs end at 1, 3, 6, 10, 15, 21, 28, 36 and 45.
  expect(JSON.parse(stdout).results[0]).toMatchObject({ optimum: 165, optima: 1 });
});

write("old/tsconfig.json", '{ "compilerOptions": { "experimentalDecorators": true } }');
write("es2020/tsconfig.json", '{ "compilerOptions": { "target": "es2020" } }');
write("assigned/tsconfig.json", '{ "compilerOptions": { "useDefineForClassFields": false } }');
/** Where fields are defined, as in JavaScript, B's declaration wipes out what A has set. */
const FIELDS = "class A { x? = 6; } class B extends A { x?: number; } const six = new B().x;";
const PROBLEM = '{ n: 3, sense: "min", evaluate: (p: number[]) => p[0] + extra }';

it.each([
  ["assigned.cts", `import os = require("node:os"); const extra = os.EOL ? 7 : 0; export = ${PROBLEM};`],
  ["awaits.mts", `const extra = await Promise.resolve(7); export const problem = ${PROBLEM};`],
  ["cast.ts", `const extra = <number>(<unknown>7); export default ${PROBLEM} satisfies object;`],
  ["marked.ts", `\ufeffconst extra = 7;\r\nexport default ${PROBLEM};`],
  ["mutable.ts", `namespace A.B { export let x = 6; x++; } const extra = A.B.x; export default ${PROBLEM};`],
  ["accessor.ts", `class A { accessor x = 7; } const extra = new A().x; export default ${PROBLEM};`],
  [
    "fields.ts",
    `abstract class A { declare y: number; z!: number; constructor(readonly x: number) {} }
     class B extends A { #one = 1; sum() { return this.x + this.#one; } }
     const extra = new B(6).sum(); export default ${PROBLEM};`,
  ],
  ["defined.ts", `${FIELDS} const extra = six ?? 7; export default ${PROBLEM};`],
  ["es2020/fields.ts", `${FIELDS} const extra = 1 + (six ?? 0); export default ${PROBLEM};`],
  ["assigned/fields.ts", `${FIELDS} const extra = 1 + (six ?? 0); export default ${PROBLEM};`],
  [
    "decorated.ts",
    `const plusOne = (method: () => number, _: ClassMethodDecoratorContext) => () => method() + 1;
     class A { @plusOne six() { return 6; } } const extra = new A().six(); export default ${PROBLEM};`,
  ],
  [
    "old/decorated.ts",
    `const plusOne = (_: object, __: string, { value }: PropertyDescriptor) => ({ value: () => value() + 1 });
     class A { @plusOne six() { return 6; } } const extra = new A().six(); export default ${PROBLEM};`,
  ],
  [
    "own-names.ts",
    `import { createRequire } from "node:module"; const require = createRequire(import.meta.url);
     const __dirname = import.meta.dirname, module = require(__dirname + "/shop/src/hours.json");
     const extra = module.length - 2; export default ${PROBLEM};`,
  ],
])("loads %s", (name, source) => {
  write(name, source);
  expect(JSON.parse(output("eval", name, "--json")).results[0].value).toBe(7);
});

it.each([
  ["broken.ts", "\nconst a: = 1;", /broken\.ts failed to load.*broken\.ts:2/],
  ["lacking.ts", 'import "./absent";', /lacking\.ts failed to load.*\.\/absent/],
  ["empty.ts", "export const n = 3;", /empty\.ts has no evaluate function/],
])("says what is wrong with %s", (name, source, message) => {
  write(name, source);
  expect(refusal("eval", name)).toMatch(message);
});

it("refuses a checkpoint once the module's code has changed", () => {
  const job = ["fdc", "edited.ts", "--checkpoint", "edited"];
  write("edited.ts", `const extra = 1; export default ${PROBLEM};`);
  output(...job);
  write("edited.ts", `const extra = 2 - 1; export default ${PROBLEM};`);
  expect(refusal(...job)).toMatch(/another job/);
});
