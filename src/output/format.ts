// Apart from render.ts, so that the command line can list these without loading the styles.
export const OUTPUT_FORMATS = ["table", "json", "csv", "markdown", "latex"] as const;

/** A form in which results are written. `latex` needs the booktabs package. */
export type Format = (typeof OUTPUT_FORMATS)[number];
