import { sharedArray } from "./shared-memory.js";

/**
 * The units of a stage, behind a count of those that have been taken. All threads share it, so none waits to be handed
 * work, and they finish within one unit of each other.
 */
export type UnitQueue = Int32Array;

export function queueOf(units: readonly number[]): UnitQueue {
  const queue = sharedArray(Int32Array, 1 + units.length);
  queue.set(units, 1);
  return queue;
}

/** The next units, which no other thread gets. Fewer than `count` at the end. */
export function takeFrom(queue: UnitQueue, count: number): number[] {
  const first = 1 + Atomics.add(queue, 0, count);
  const units: number[] = [];
  for (let at = first; at < first + count && at < queue.length; at++) units.push(queue[at]);
  return units;
}

export function isEmpty(queue: UnitQueue): boolean {
  return 1 + Atomics.load(queue, 0) >= queue.length;
}

/** Every thread then stops after the unit that it has. */
export function abandon(queue: UnitQueue): void {
  Atomics.store(queue, 0, queue.length);
}
