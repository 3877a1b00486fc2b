// Writes an exact number as text that reads back as the same number.
import type { Fraction } from "@topo/polynomial";

/** A number as a file or another library gives it. */
export type Numeral = number | string;

/** A longer decimal is no easier to read than a ratio. */
const MOST_PLACES = 40;

/** A decimal where that is exact, and else a ratio. */
export function toNumeral(value: Fraction): string {
  const { s, n, d } = value;
  const scale = 10n ** BigInt(MOST_PLACES);
  if (scale % d) return value.toFraction();
  const digits = String(n * (scale / d)).padStart(MOST_PLACES + 1, "0");
  const decimals = digits.slice(-MOST_PLACES).replace(/0+$/, "");
  return `${s < 0n && n ? "-" : ""}${digits.slice(0, -MOST_PLACES)}${decimals && "."}${decimals}`;
}
