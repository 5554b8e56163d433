// Schedules jobs on a row of machines, whatever the objective. T is i16, i32 or f64.
//
// A row has `width` bytes, with an entry for each machine. A table has two rows for each job.
// In doubles, a job's first row is its times. In whole numbers, vectors alternate between the sums of its times
// before each machine and through it. A job then leaves machine m at through[m] plus the greatest free[k] - before[k]
// for k up to m, and a running maximum takes only two or three steps in lanes.

export let width: usize = 0;

export function setWidth(rowBytes: i32): void {
  width = usize(rowBytes);
}

export function runningMaximum<T>(lanes: v128): v128 {
  const zero = i32x4.splat(0);
  if (sizeof<T>() === 2) lanes = i16x8.max_s(lanes, v128.shuffle<i16>(zero, lanes, 7, 8, 9, 10, 11, 12, 13, 14));
  lanes = v128.max<T>(lanes, v128.shuffle<i32>(zero, lanes, 3, 4, 5, 6));
  return v128.max<T>(lanes, v128.shuffle<i32>(zero, lanes, 2, 3, 4, 5));
}

export function lastInEveryLane<T>(lanes: v128): v128 {
  if (sizeof<T>() === 2) return v128.shuffle<i16>(lanes, lanes, 7, 7, 7, 7, 7, 7, 7, 7);
  return v128.shuffle<i32>(lanes, lanes, 3, 3, 3, 3);
}

/** Unlike `max`, it spends nothing on NaN. */
export function later(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** One vector of machines: when each finishes the job, less the job's times through it. */
function waited<T>(free: v128, times: usize): v128 {
  return runningMaximum<T>(v128.sub<T>(free, v128.load(times)));
}

/** Schedules `count` jobs after the row `source`, and writes a row for each. The steps are in bytes. */
export function schedule<T>(
  table: usize,
  jobs: usize,
  jobStep: i32,
  count: i32,
  source: usize,
  target: usize,
  rowStep: i32,
): void {
  const bytes = width;
  if (!isFloat<T>() && bytes === 32) {
    // The commonest size stays in registers from job to job.
    let low = v128.load(source);
    let high = v128.load(source, 16);
    for (; count > 0; count--, jobs += jobStep, target += rowStep) {
      const times = table + 64 * load<usize>(jobs);
      low = waited<T>(low, times);
      high = v128.add<T>(v128.max<T>(waited<T>(high, times + 32), lastInEveryLane<T>(low)), v128.load(times, 48));
      low = v128.add<T>(low, v128.load(times, 16));
      v128.store(target, low);
      v128.store(target, high, 16);
    }
  }
  for (; count > 0; count--, jobs += jobStep, source = target, target += rowStep) {
    const times = table + 2 * bytes * load<usize>(jobs);
    if (isFloat<T>()) {
      let finished: f64 = 0;
      for (let at: usize = 0; at < bytes; at += 8) {
        finished = later(finished, load<f64>(source + at)) + load<f64>(times + at);
        store<f64>(target + at, finished);
      }
    } else {
      let carried = i32x4.splat(0);
      let at: usize = 0;
      do {
        const most = v128.max<T>(waited<T>(v128.load(source + at), times + 2 * at), carried);
        v128.store(target + at, v128.add<T>(most, v128.load(times + 2 * at, 16)));
        carried = lastInEveryLane<T>(most);
        at += 16;
      } while (at < bytes);
    }
  }
}
