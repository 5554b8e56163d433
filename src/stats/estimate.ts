/** A figure, with how it was obtained. */
export interface Estimate {
  /** Null where it is undefined or was left out, and `reason` then says why. */
  value: number | null;
  method: "exact" | "sampled";
  /** The 95% interval of a sampled figure. Absent where the sample cannot give one, as on a flat landscape. */
  interval?: [low: number, high: number];
  samples?: number;
  reason?: string;
  /** What a reader must know before quoting it. */
  caveat?: string;
}

export function exact(value: number): Estimate {
  return { value: value + 0, method: "exact" };
}

export function missing(method: Estimate["method"], reason: string): Estimate {
  return { value: null, method, reason };
}

export function sampled(value: number, samples: number, interval?: [number, number]): Estimate {
  return { value: value + 0, method: "sampled", ...(interval && { interval }), samples };
}

/** The estimate of `transform(x)`, for a transform that only rises or only falls. */
export function transformed(estimate: Estimate, transform: (value: number) => number): Estimate {
  const { value, interval } = estimate;
  if (value === null) return estimate;
  const ends = interval?.map(transform);
  const { interval: _, ...rest } = estimate;
  return {
    ...rest,
    value: transform(value) + 0,
    ...(ends?.every(Number.isFinite) && { interval: [Math.min(...ends), Math.max(...ends)] }),
  };
}
