// The programs that this thread has started, and when they end.

interface Running {
  /** Grows with each use. */
  readonly evaluations: number;
  /** Throws if it no longer gives the value that it first gave. */
  recheck(): void;
  /** The program is gone when this returns. */
  end(): void;
}

const IDLE_MILLISECONDS = 1000;

/** Each with its count of evaluations at the last look. */
const running = new Map<Running, number>();
let jobs = 0;
let watch: NodeJS.Timeout | undefined;

/** `beforeBlocking` is called before this thread waits on a program, during which it can handle no signal. */
export const programHooks: { beforeBlocking?: () => void } = {};

/** Outside a job, as after `loadProblem`, nothing says when the work is done. An ended program restarts on demand. */
function endIdle(): void {
  for (const [program, evaluations] of jobs > 0 ? [] : running) {
    if (program.evaluations === evaluations) program.end();
    else running.set(program, program.evaluations);
  }
}

function endAll(): void {
  for (const program of runningPrograms()) program.end();
}

export function noteStart(program: Running): void {
  if (running.size === 0) {
    watch = setInterval(endIdle, IDLE_MILLISECONDS).unref();
    process.on("exit", endAll);
  }
  running.set(program, -1);
}

export function noteEnd(program: Running): void {
  running.delete(program);
  if (running.size > 0) return;
  clearInterval(watch);
  process.off("exit", endAll);
}

export function runningPrograms(): Running[] {
  return [...running.keys()];
}

/** Keeps this thread's programs until the function that it returns is called, and no other job needs them. */
export function holdPrograms(): () => void {
  jobs++;
  return () => {
    if (--jobs === 0) endAll();
  };
}

/** One stray line would shift every later answer by one permutation, and a last known answer shows that. */
export function recheckPrograms(): void {
  for (const program of running.keys()) program.recheck();
}
