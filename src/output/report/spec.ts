/** A piece of a Vega-Lite specification. Users' text may be a value in one, but never a field name or an expression. */
export type Spec = Record<string, unknown>;
