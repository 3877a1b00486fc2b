// Writes a number with any count of significant digits.
import { expected, withinLimit } from "@topo/control/internal";

export function checkDigits(digits: number): void {
  if (!Number.isInteger(digits) || digits < 1) throw expected("a positive whole number for `digits`", digits);
  withinLimit("digits", digits);
}

/**
 * The decimal nearest to n / 2^bits with `digits` significant digits, for n ≠ 0. It has an exponent where `toPrecision`
 * would give one.
 */
export function toDecimal(n: bigint, bits: number, digits: number): string {
  const size = n < 0n ? -n : n;
  // The estimate is never too high, and the text of a lower power has too many digits.
  for (let power = Math.floor((4 * size.toString(16).length - 5 - bits) * Math.log10(2)); ; power++) {
    const shift = digits - 1 - power;
    const [above, below] = [
      size * 10n ** BigInt(Math.max(0, shift)),
      (10n ** BigInt(Math.max(0, -shift))) << BigInt(bits),
    ];
    const text = String((2n * above + below) / (2n * below));
    if (text.length === digits) return (n < 0n ? "-" : "") + withPoint(text, power);
  }
}

/** Digits, of which the first stands for units of 10^power. */
function withPoint(text: string, power: number): string {
  const split = (at: number): string => (at < text.length ? `${text.slice(0, at)}.${text.slice(at)}` : text);
  if (power < -6 || power >= text.length) return `${split(1)}e${power < 0 ? "" : "+"}${power}`;
  return power < 0 ? `0.${"0".repeat(-power - 1)}${text}` : split(power + 1);
}
