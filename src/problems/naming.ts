/** What an instance's file calls it and its parts. It is users' text, and no part of the data that is hashed. */
export interface Naming {
  /** The instance's own name, such as TSPLIB's NAME. */
  title?: string;
  /** One for each element: the cities, jobs or locations. They may repeat or be empty. */
  labels?: string[];
  /** One for each position that stands for something, such as a facility. Any spare positions come last, and have none. */
  positionLabels?: string[];
  /** One for each machine of a schedule. */
  machineLabels?: string[];
  /** A route's fixed ends, which are no elements. */
  startLabel?: string;
  endLabel?: string;
}

/** Only those of the names that are there. */
export function namingOf({ title, labels, positionLabels, machineLabels, startLabel, endLabel }: Naming): Naming {
  return {
    ...(title && { title }),
    ...(labels && { labels }),
    ...(positionLabels && { positionLabels }),
    ...(machineLabels && { machineLabels }),
    ...(startLabel && { startLabel }),
    ...(endLabel && { endLabel }),
  };
}
