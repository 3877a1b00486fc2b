// What BigInt lacks: bit lengths, division rounded down or up, Lehmer's gcd and the integer square root.

export const abs = (x: bigint): bigint => (x < 0n ? -x : x);

export const signOf = (x: bigint): -1 | 0 | 1 => (x > 0n ? 1 : x < 0n ? -1 : 0);

const double = new DataView(new ArrayBuffer(8));

/** The number of binary digits of |x|; 0 for 0. */
export function bitLength(x: bigint): number {
  const rough = Math.abs(Number(x));
  if (rough < 0x100000000) return 32 - Math.clz32(rough);
  if (rough < Infinity) {
    double.setFloat64(0, rough);
    const high = double.getUint32(0);
    const length = (high >> 20) - 1022;
    // Only a power of two can have been rounded up to its length.
    return high & 0xfffff || double.getUint32(4) || abs(x) >> BigInt(length - 1) ? length : length - 1;
  }
  let [low, high] = [992, 2048];
  for (x = abs(x); x >> BigInt(high); high *= 2) low = high;
  for (x >>= BigInt(low); high - low > 1000; ) {
    const step = (high - low) >> 1;
    const top = x >> BigInt(step);
    if (top) [x, low] = [top, low + step];
    else high = low + step;
  }
  return low + bitLength(x);
}

/** ⌊a / b⌋ for b > 0. */
export const floorDivide = (a: bigint, b: bigint): bigint => (a >= 0n ? a / b : (a - b + 1n) / b);

/** ⌈a / b⌉ for b > 0. */
export const ceilDivide = (a: bigint, b: bigint): bigint => -floorDivide(-a, b);

/** @internal The matrix of as many Euclidean steps on a ≥ b ≥ 2^50 as their leading 50 bits decide; maybe none. */
export function lehmerSteps(a: bigint, b: bigint): [number, number, number, number] {
  const shift = BigInt(bitLength(a) - 50);
  let [x, y, p, q, r, s] = [Number(a >> shift), Number(b >> shift), 1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [x, y, p, q, r, s] = [y, x - quotient * y, r, s, p - quotient * r, q - quotient * s];
  }
  return [p, q, r, s];
}

const LEHMER_FROM = 1n << 128n;
const IN_DOUBLES = 1n << 53n;

/** The non-negative greatest common divisor. */
export function gcd(a: bigint, b: bigint): bigint {
  [a, b] = [abs(a), abs(b)];
  if (a < b) [a, b] = [b, a];
  while (b >= LEHMER_FROM) {
    const [p, q, r, s] = lehmerSteps(a, b);
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  while (b > IN_DOUBLES) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  if (b <= 1n) return b || a;
  let x = Number(b);
  for (let y = Number(a % b); y; ) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return BigInt(x);
}

export const lcm = (a: bigint, b: bigint): bigint => (a === b ? a : (a / gcd(a, b)) * b);

/** ⌊√x⌋ for x ≥ 0. */
export function integerSqrt(x: bigint): bigint {
  if (x < 2n) return x;
  let root = 1n << BigInt((bitLength(x) + 1) >> 1);
  for (let next; (next = (root + x / root) >> 1n) < root; ) root = next;
  return root;
}
