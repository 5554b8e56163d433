/**
 * How long an exact figure may take before a sampled one stands in. `endless` is for `--exact`, and `short` for an
 * operator that nobody asked for, and that is measured only because the advice names it.
 */
export type Patience = "short" | "usual" | "endless";
