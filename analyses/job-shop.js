// A job shop as a permutation problem. Element e stands for the next operation of job floor(e / machines), which starts
// as early as its job and its machine allow. Every permutation is then a feasible schedule, and one of them is optimal.

// For each job, its operations in order, as [machine, time].
const jobs = [
  [
    [0, 3],
    [1, 2],
    [2, 2],
  ],
  [
    [0, 2],
    [2, 1],
    [1, 4],
  ],
  [
    [1, 4],
    [2, 3],
    [0, 1],
  ],
];
const machines = 3;

/** @type {import("permscape").Problem} */
export default {
  n: jobs.length * machines,
  sense: "min",
  evaluate(p) {
    const done = jobs.map(() => 0);
    const jobFree = jobs.map(() => 0);
    const machineFree = Array.from({ length: machines }, () => 0);
    for (const element of p) {
      const job = Math.floor(element / machines);
      const [machine, time] = jobs[job][done[job]++];
      jobFree[job] = machineFree[machine] = Math.max(jobFree[job], machineFree[machine]) + time;
    }
    return Math.max(...jobFree);
  },
};
