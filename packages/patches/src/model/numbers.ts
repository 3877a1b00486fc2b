// Reads a model's numbers into doubles without building fractions, and notes how they were written.
import { toDouble, type Rational } from "@topo/polynomial";

/** A number of this many significant digits may have been typed by hand, as 10.0005 is. */
const SHORT_DIGITS = 6;
/** Two decimals of this many significant digits never round to one double. */
const SAFE_DIGITS = 15;
/** Longer text goes to the exact reader, which holds the limit on digits. */
const LONGEST = 60;
const EXPONENT = /^[eE][+-]?\d\d?$/;
const SMALL_RATIO = /^(-?\d{1,15})\/([1-9]\d{0,14})$/;
/** The powers of ten that a double holds exactly. */
const TENS = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const [PLUS, MINUS, POINT, ZERO] = [..."+-.0"].map((sign) => sign.charCodeAt(0));

function isShort(x: number): boolean {
  if (Number.isSafeInteger(x)) return true;
  const size = Math.abs(x);
  let k = 0;
  while (k < TENS.length && size * TENS[k] < TENS[SHORT_DIGITS - 1]) k++;
  if (k === TENS.length || size > TENS[SHORT_DIGITS]) return Number(size.toPrecision(SHORT_DIGITS)) === size;
  return Math.round(size * TENS[k]) / TENS[k] === size;
}

/** Whether a number was given as a ratio or a BigInt, which nobody has rounded. */
export const isRatio = (value: Rational): boolean =>
  typeof value === "string" ? value.includes("/") : typeof value !== "number";

/** Reads the numbers of one surface. It refuses what `toFraction` does, in the same words. */
export class NumberReader {
  /** Whether all so far were short, or ratios. */
  isPlain = true;
  /** Whether each so far is the shortest decimal of its double, so that equal doubles mean equal numbers. */
  isFaithful = true;

  /** The nearest double. */
  read(value: Rational): number {
    if (typeof value === "number" && Number.isFinite(value)) {
      this.isPlain &&= isShort(value);
      return value;
    }
    const quick = typeof value === "string" && value.length <= LONGEST ? this.#readDecimal(value) : NaN;
    if (!Number.isNaN(quick)) return quick;
    const ratio = typeof value === "string" ? SMALL_RATIO.exec(value) : null;
    // A quotient of two exact doubles is rounded once.
    const x = ratio ? Number(ratio[1]) / Number(ratio[2]) : toDouble(value);
    this.isFaithful = false;
    this.isPlain &&= isRatio(value) || (String(value).length <= SAFE_DIGITS && isShort(x));
    return x;
  }

  /** NaN for anything but a bare decimal. */
  #readDecimal(text: string): number {
    const sign = text.charCodeAt(0);
    let [mantissa, digits, zeros, decimals, count] = [0, 0, 0, -1, 0];
    let at = sign === MINUS || sign === PLUS ? 1 : 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === POINT && decimals < 0) decimals = 0;
      else if (code >= ZERO && code <= ZERO + 9) {
        mantissa = 10 * mantissa + (code - ZERO);
        count++;
        if (mantissa) digits++;
        zeros = mantissa && code === ZERO ? zeros + 1 : 0;
        if (decimals >= 0) decimals++;
      } else if (EXPONENT.test(text.slice(at))) break;
      else return NaN;
    }
    if (!count) return NaN;
    // A quotient of two exact doubles is rounded once.
    const isSmall = at === text.length && digits <= SAFE_DIGITS && decimals < TENS.length;
    const x = isSmall ? (sign === MINUS ? -mantissa : mantissa) / TENS[Math.max(decimals, 0)] : Number(text);
    this.isFaithful &&= digits - zeros <= SAFE_DIGITS;
    this.isPlain &&= digits - zeros <= SHORT_DIGITS || (digits - zeros <= SAFE_DIGITS && Number.isSafeInteger(x));
    return x;
  }
}
