// A problem, a distance and an operator of one's own. Name this file wherever a built-in one would go:
//   permscape analyze analyses/own-plugins.js --operator analyses/own-plugins.js --operator swap

const jobs = [
  { time: 4, due: 9, weight: 3 },
  { time: 7, due: 12, weight: 1 },
  { time: 2, due: 5, weight: 4 },
  { time: 6, due: 25, weight: 2 },
  { time: 3, due: 8, weight: 5 },
  { time: 8, due: 20, weight: 2 },
  { time: 5, due: 14, weight: 4 },
  { time: 9, due: 30, weight: 3 },
];

/** The total weighted tardiness of jobs on one machine. @type {import("permscape").Problem} */
export const problem = {
  n: jobs.length,
  sense: "min",
  evaluate(p) {
    let [now, cost] = [0, 0];
    for (const job of p) {
      now += jobs[job].time;
      cost += jobs[job].weight * Math.max(0, now - jobs[job].due);
    }
    return cost;
  },
};

/** The most places by which any one element is displaced. @type {import("permscape").Distance} */
export const distance = {
  name: "greatest-shift",
  between: (p, q) => Math.max(...p.map((element, position) => Math.abs(q.indexOf(element) - position))),
};

/** @param {number[]} p @param {number} position */
function moveToFront(p, position) {
  p.unshift(...p.splice(position, 1));
  return p;
}

/** Moves one element to the front. @type {import("permscape").Operator} */
export const operator = {
  name: "to-front",
  distance,
  mutate: (p, random) => moveToFront(p, 1 + random.int(p.length - 1)),
  moves: (n) => Array.from({ length: n - 1 }, (_, i) => moveToFront([...Array(n).keys()], i + 1)),
};
