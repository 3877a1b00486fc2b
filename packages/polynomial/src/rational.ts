// Reads numbers exactly, however they are given: a decimal means what is written, and not the nearest double.
import { TopoError } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { ratioToDouble } from "@topo/interval";
import { toDyadic } from "@topo/interval/internal";
import { Fraction } from "./fraction";

/** An exact number. A JavaScript number or a string means the decimal as written: 0.1 is 1/10. */
export type Rational = Fraction | bigint | number | string;

/** The value of an unsigned decimal literal, as numerator and denominator. */
export function readDecimal(text: string): [bigint, bigint] {
  if (text.length < 16 && !/\D/.test(text)) return [BigInt(text), 1n];
  const [mantissa, power = "0"] = text.split(/e/i);
  const [whole, decimals = ""] = mantissa.split(".");
  const shift = Number(power) - decimals.length;
  withinLimit("digits", Math.max(whole.length + decimals.length + Math.max(shift, 0), -shift));
  const digits = BigInt(whole + decimals);
  return shift < 0 ? [digits, 10n ** BigInt(-shift)] : [shift ? digits * 10n ** BigInt(shift) : digits, 1n];
}

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const RATIO = new RegExp(String.raw`^([+\-−]?)\s*(${DECIMAL})(?:\s*/\s*([+\-−]?)(${DECIMAL}))?$`);

/** @internal Whether a value is a plain number, which has no need of the parser. */
export const isRational = (value: unknown): value is Rational =>
  typeof value === "string"
    ? RATIO.test(value.trim())
    : typeof value === "number" || typeof value === "bigint" || typeof (value as Fraction | undefined)?.n === "bigint";

/** Reads a number exactly. `new Fraction(x)` does not: it approximates doubles, and rejects exponents. */
export function toFraction(value: Rational): Fraction {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return new Fraction(BigInt(value as bigint), 1n);
  // By shape, since the ESM and CJS builds of fraction.js have different classes.
  if (typeof value === "object" && typeof value?.n === "bigint" && typeof value.d === "bigint" && value.d > 0n)
    return value instanceof Fraction
      ? value
      : new Fraction((value as Fraction).s * (value as Fraction).n, (value as Fraction).d);
  const match = (typeof value === "number" || typeof value === "string") && RATIO.exec(String(value).trim());
  if (match) {
    const [[a, b], [c, d]] = [readDecimal(match[2]), readDecimal(match[4] ?? "1")];
    const negative = /[-−]/.test(match[1]) !== /[-−]/.test(match[3] ?? "");
    if (c !== 0n) return new Fraction(negative ? -a * d : a * d, b * c);
  }
  const shown =
    typeof value === "string"
      ? JSON.stringify(value.slice(0, 40))
      : typeof value === "number" || value === null
        ? value
        : typeof value;
  throw new TopoError("invalid-problem", `expected a number such as 2, 0.1, -3/7 or 1e-30, not ${shown}`);
}

/** @internal The ratio that a finite double is, where `toFraction` would take its decimal. */
export function exactValue(x: number): Fraction {
  const [mantissa, exponent] = toDyadic(x);
  return new Fraction(mantissa << BigInt(Math.max(0, exponent)), 1n << BigInt(Math.max(0, -exponent)));
}

/** The nearest double. */
export function toDouble(value: Rational): number {
  const { s, n, d } = toFraction(value);
  return ratioToDouble(s * n, d);
}
