// Engines may round Math.sin and Math.atan2 as they like, and lengths decide runs. Sums, products, quotients and square
// roots are rounded alike everywhere, so only those are used here.
import type { EdgeLength, Points } from "./data.js";

/** The Earth's mean radius. */
export const EARTH_KILOMETRES = 6371.0088;

/** The Taylor series of the cosine (from 0) or of sin(x) / x (from 1), to full precision up to a quarter of pi. */
function series(x: number, from: 0 | 1): number {
  let sum = 1;
  for (let k = 18 + from; k > from; k -= 2) sum = 1 - (sum * x * x) / (k * (k - 1));
  return sum;
}

function sineAndCosine(degrees: number): [number, number] {
  const quarters = Math.round(degrees / 90);
  const x = (degrees - 90 * quarters) * (Math.PI / 180);
  const [sine, cosine] = [x * series(x, 1), series(x, 0)];
  const cycle = [sine, cosine, -sine, -cosine];
  return [cycle[quarters & 3], cycle[(quarters + 1) & 3]];
}

/** The angle of a point whose coordinates are not negative. */
function angleOf(y: number, x: number): number {
  // Each step halves the angle, which leaves a tangent below 0.2.
  for (let step = 0; step < 3; step++) x += Math.sqrt(x * x + y * y);
  const tangent = y / x;
  let sum = 0;
  for (let k = 23; k > 0; k -= 2) sum = 1 / k - sum * tangent * tangent;
  return 8 * tangent * sum;
}

/** Kilometres between points of latitude and longitude in degrees. Chords keep it accurate both near and far. */
export function greatCircle({ coordinates }: Points): EdgeLength {
  const count = coordinates.length / 2;
  const vectors = new Float64Array(3 * count);
  for (let city = 0; city < count; city++) {
    const [north, radius] = sineAndCosine(coordinates[2 * city]);
    const [east, front] = sineAndCosine(coordinates[2 * city + 1]);
    vectors.set([radius * front, radius * east, north], 3 * city);
  }
  return (from, to) => {
    let apart = 0;
    let together = 0;
    for (let axis = 0; axis < 3; axis++) {
      const one = vectors[3 * from + axis];
      const other = vectors[3 * to + axis];
      apart += (one - other) * (one - other);
      together += (one + other) * (one + other);
    }
    return 2 * EARTH_KILOMETRES * angleOf(Math.sqrt(apart), Math.sqrt(together));
  };
}
