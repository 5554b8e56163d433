// A constraint as a penalty. A van leaves place 0, and must reach each customer within a time window.

const places = [
  [0, 0],
  [3, 0],
  [3, 4],
  [0, 4],
  [6, 4],
  [6, 0],
];
const windows = [
  [0, 30],
  [0, 30],
  [0, 4],
  [0, 30],
  [0, 14],
]; // One for each customer: places 1 to 5
const weight = 10;

/** @type {import("permscape").Problem} */
export default {
  n: windows.length,
  sense: "min",
  evaluate(p) {
    let [here, length, clock, lateness] = [places[0], 0, 0, 0];
    for (const customer of p) {
      const [there, [opens, closes]] = [places[customer + 1], windows[customer]];
      const leg = Math.hypot(there[0] - here[0], there[1] - here[1]);
      length += leg;
      clock = Math.max(clock + leg, opens);
      lateness += Math.max(0, clock - closes);
      here = there;
    }
    return length + Math.hypot(here[0] - places[0][0], here[1] - places[0][1]) + weight * lateness;
  },
};
