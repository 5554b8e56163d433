/** The total flow time of jobs of 1 to 9 hours, written with what merely stripping types cannot run. */
export const TYPESCRIPT_PROJECT = {
  "shop/base.json": '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
  "shop/tsconfig.json": '{ "extends": "./base.json", /* comments are allowed */ }',
  "shop/lib/types.ts": "export interface Job { hours: number }\nexport const enum Sense { Least = 'min' }",
  "shop/lib/clock.ts": "export default class Clock { constructor(public now: number) {} }",
  "shop/lib/plain.mjs": "export default 9; export const zero = 0;",
  "shop/lib/common.cjs": "module.exports = (a, b) => a + b;",
  "shop/lib/all/index.ts": 'export { Job, Sense } from "../types.js";\nexport { default as Clock } from "../clock";',
  "shop/src/hours.json": "[4, 9, 2, 3, 5, 7, 8, 1, 6]",
  "shop/src/main.ts": `import { Clock, Job, Sense } from "@lib/all";
    import add from "@lib/common.cjs";
    import n, { zero } from "../lib/plain.mjs";
    import hours from "./hours.json" with { type: "json" };
    namespace Shop { export const jobs: Job[] = hours.map((hours) => ({ hours })); }
    export default { n, sense: Sense.Least, evaluate(p: readonly number[]) {
      const clock = new Clock(zero);
      return p.reduce((sum, job) => add(sum, (clock.now += Shop.jobs[job].hours)), 0);
    } };`,
};
