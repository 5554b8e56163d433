// Places on all sides of the equator and of Greenwich. On one side alone, a lost sign would only mirror the map.
import { expect, it } from "vitest";
import { evaluate, geographicTsp } from "../../src/index.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { workspace } from "../support/cli.js";
import { sum } from "../support/oracle.js";

const { write } = workspace();

/** The last has no whole degree to carry its signs. */
const PLACES = [
  [48.25, 16.5],
  [40.75, -73.25],
  [-33.5, 151.25],
  [-34.25, -58.5],
  [-0.25, -0.75],
];

function roundTrip(radius, each = (leg) => leg) {
  const radians = PLACES.map((place) => place.map((degrees) => (degrees * Math.PI) / 180));
  return sum(
    radians.map(([lat, lon], i) => {
      const [toLat, toLon] = radians.at(i - 1);
      const haversine =
        Math.sin((lat - toLat) / 2) ** 2 + Math.cos(lat) * Math.cos(toLat) * Math.sin((lon - toLon) / 2) ** 2;
      return each(2 * radius * Math.asin(Math.sqrt(haversine)));
    }),
  );
}

const partsOf = (angle, letters) => ({
  sign: angle < 0 ? "-" : "",
  letter: letters[+(angle < 0)],
  size: Math.abs(angle),
  degrees: Math.trunc(Math.abs(angle)),
  minutes: 60 * (Math.abs(angle) % 1),
});

const rowsOf = (spell, row) =>
  PLACES.map(([lat, lon], i) => row(spell(partsOf(lat, "NS")), spell(partsOf(lon, "EW")), i)).join("\n");

async function read(text) {
  const file = write("places.csv", text);
  const { coordinates } = (await resolveProblem(file, {})).data.points;
  return { angles: Array.from(coordinates), length: (await evaluate(file)).value };
}

const TRUTH = {
  angles: PLACES.flat().map((angle) => expect.closeTo(angle, 12)),
  length: expect.closeTo(roundTrip(6371.0088), 6),
};

const signed = ({ sign, size }) => sign + size;

it.each([
  ["a hyphen", signed],
  ["a minus sign", ({ sign, size }) => (sign ? "−" : "+") + size],
  ["a dash", ({ sign, size }) => (sign && "–") + size],
  ["a sign before degrees and minutes", ({ sign, degrees, minutes }) => `${sign}${degrees}°${minutes}'`],
  ["a letter after", ({ letter, size }) => `${size}° ${letter}`],
  ["a letter before", ({ letter, size }) => `${letter} ${size}`],
  ["a small letter", ({ letter, size }) => size + letter.toLowerCase()],
  ["a letter after seconds", ({ letter, degrees, minutes }) => `${degrees}°${minutes - 1}′60″${letter}`],
])("reads south and west from %s, in two columns or one and in either order", async (_, spell) => {
  expect(await read(`name;lat;lon\n${rowsOf(spell, (lat, lon, i) => `P${i};${lat};${lon}`)}`)).toEqual(TRUTH);
  expect(await read(`name;lon;lat\n${rowsOf(spell, (lat, lon, i) => `P${i};${lon};${lat}`)}`)).toEqual(TRUTH);
  expect(await read(`name;lat/lon\n${rowsOf(spell, (lat, lon, i) => `P${i};${lat} / ${lon}`)}`)).toEqual(TRUTH);
  expect(await read(`name;lon/lat\n${rowsOf(spell, (lat, lon, i) => `P${i};${lon} / ${lat}`)}`)).toEqual(TRUTH);
});

it("reads them from WKT points", async () => {
  expect(await read(`name,at\n${rowsOf(signed, (lat, lon, i) => `P${i},POINT (${lon} ${lat})`)}`)).toEqual(TRUTH);
});

it("takes them from the library's arrays", () => {
  expect(geographicTsp(PLACES).evaluate([0, 1, 2, 3, 4])).toBeCloseTo(roundTrip(6371.0088), 6);
});

it("gives the minutes of TSPLIB's GEO the sign of their degrees", async () => {
  const rows = rowsOf(
    ({ sign, degrees, minutes }) => `${sign}${degrees}.${minutes}`,
    (lat, lon, i) => `${i + 1} ${lat} ${lon}`,
  );
  const file = write(
    "places.tsp",
    `TYPE: TSP\nDIMENSION: 5\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n${rows}\nEOF\n`,
  );
  expect((await evaluate(file)).value).toBe(roundTrip(6378.388, Math.ceil));
});
