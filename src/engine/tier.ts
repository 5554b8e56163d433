/**
 * The quickest code that a job may use: WebAssembly, incremental costs in TypeScript, or the plain definitions.
 * What a tier cannot hold falls to the next. With whole numbers, all three give the same result.
 */
export type Tier = "kernel" | "incremental" | "plain";
