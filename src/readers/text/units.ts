// Cells that hold more than a number: "80 km", "$5", "1:20" or "1 h 20 min".

/** Each entry is one unit's spellings, and the first is the one that results state. */
const SPELLINGS = [
  "km kms kilometer kilometers kilometre kilometres kilomètre kilomètres kilómetros км 公里",
  "m meter meters metre metres mètres metros м 米",
  "mi mile miles meilen",
  "ft foot feet",
  "yd yds yard yards",
  "s sec secs second seconds sek sekunden secondes seg segundos сек 秒",
  "min mins minute minutes minuten minuto minutos minuti mn мин 分 分钟",
  "h hr hrs hour hours std stunde stunden heure heures hora horas ч 小时",
  "d day days tag tage jour jours día días",
  "wk week weeks",
  "€ eur euro euros",
  "$ usd dollar dollars",
  "£ gbp",
  ..."cm mm nm nmi ms kg g t l kwh % ° chf cad aud inr jpy cny nok dkk pln czk brl kr zł kč rs r$ us$ 円 元".split(" "),
].map((spellings) => spellings.split(" "));

const UNITS = new Map(SPELLINGS.flatMap((all) => all.map((spelling) => [spelling, all[0]] as const)));
const SMALLER_UNIT = new Map([
  ["h", "min"],
  ["min", "s"],
]);

const LONGEST_CELL = 60;
const DIGITS = String.raw`[.,]?\d(?:[\d., ']*\d)?`;
const UNIT_AFTER = new RegExp(String.raw`^([+-]?${DIGITS}) ?([\p{L}\p{Sc}%°][\p{L}\p{Sc}/²³]*)\.?$`, "u");
const CURRENCY_BEFORE = new RegExp(String.raw`^(-?)([A-Z]{0,2}\p{Sc}|[A-Z]{3}(?= )|Rs\.?) ?(-?${DIGITS})$`, "u");
const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/;
const TWO_UNITS = /^(\d+) ?(\p{L}+)\.? ?([0-5]?\d) ?(\p{L}*)\.?$/u;

export interface Quantity {
  /** As it is written, with any separators. */
  readonly number: string;
  readonly unit: string;
  /** A word that is no known unit may be part of a name, as in "2 Bakery". */
  readonly isKnown: boolean;
}

export const [SHORT_CLOCK, LONG_CLOCK] = ["h:mm or m:ss", "h:mm:ss"];

export function knownUnit(word: string): string | undefined {
  return UNITS.get(word.toLowerCase().replace(/\.$/, ""));
}

function withUnit(number: string, word: string): Quantity {
  const unit = knownUnit(word);
  return { number, unit: unit ?? word, isKnown: unit !== undefined || /\p{Sc}/u.test(word) };
}

function clockTime(cell: string): Quantity | undefined {
  const match = CLOCK.exec(cell);
  if (!match) return undefined;
  const [, first, second, third, fraction = ""] = match;
  const sixtieths = 60 * Number(first) + Number(second);
  const whole = third === undefined ? sixtieths : 60 * sixtieths + Number(third);
  // The zeros keep three decimals from looking like a group of thousands.
  const number = `${whole}${fraction && `${fraction}000`}`;
  return { number, unit: third === undefined ? SHORT_CLOCK : LONG_CLOCK, isKnown: true };
}

function timeInTwoUnits(cell: string): Quantity | undefined {
  const match = TWO_UNITS.exec(cell);
  if (!match) return undefined;
  const [, large, largeUnit, small, smallUnit] = match;
  const unit = SMALLER_UNIT.get(knownUnit(largeUnit) ?? "");
  const fits = smallUnit === "" || knownUnit(smallUnit) === unit || (unit === "min" && smallUnit === "m");
  return unit && fits ? { number: String(60 * Number(large) + Number(small)), unit, isKnown: true } : undefined;
}

/** Undefined for a bare number, as for text. Times come in their smallest unit. */
export function quantityIn(cell: string): Quantity | undefined {
  if (cell.length > LONGEST_CELL) return undefined;
  const after = UNIT_AFTER.exec(cell);
  if (after) return withUnit(after[1], after[2]);
  const before = CURRENCY_BEFORE.exec(cell);
  return before ? withUnit(before[1] + before[3], before[2]) : (clockTime(cell) ?? timeInTwoUnits(cell));
}
