// Encloses several long polynomials at one point, up to a common factor, from only the leading bits of each term.
// Proof: docs/proofs/systems.md#coordinates.
import { DyadicInterval } from "@topo/interval";
import { abs, bitLength } from "@topo/interval/internal";
import type { Dense } from "./integer-polynomials";

const lengths = new WeakMap<Dense, number[]>();

/** The bits in each coefficient. Every root of a polynomial asks for the same. */
function lengthsOf(p: Dense): number[] {
  const known = lengths.get(p) ?? p.map(bitLength);
  lengths.set(p, known);
  return known;
}

/** Their values on an interval, all times one power of two. The largest term keeps about as many bits as the interval has. */
export function scaledValues(polynomials: readonly Dense[], x: DyadicInterval): DyadicInterval[] {
  const sizes: number[] = [];
  for (const p of polynomials) lengthsOf(p).forEach((length, k) => (sizes[k] = Math.max(sizes[k] ?? 0, length)));
  // These logarithms only choose the grids.
  const reach = abs(x.low) + abs(x.high) + 1n;
  const spare = Math.max(0, bitLength(reach) - 50);
  const slope = Math.log2(Number(reach >> BigInt(spare))) + spare - 1 - x.bits;
  const bitsOfPower = (k: number): number => x.bits - Math.floor(k * slope);
  const unit = Math.ceil(sizes.reduce((most, size, k) => Math.max(most, size + k * slope), 0)) - 2 * x.bits;

  const sums = polynomials.map(() => 0n);
  let error = 0n;
  let power = new DyadicInterval(1n, 1n, 0);
  for (let k = 0; k < sizes.length; k++) {
    const bits = bitsOfPower(k);
    power = (k ? power.withBits(Math.max(bits, power.bits)).mul(x) : power).withBits(bits);
    const { low, high } = power;
    const dropped = BigInt(unit + bits);
    for (let i = 0; i < sums.length; i++)
      if (k < polynomials[i].length) sums[i] += (polynomials[i][k] >> dropped) * low;
    error += ((high - low) << BigInt(Math.max(0, sizes[k] - unit - bits))) + abs(low);
  }
  return sums.map((sum) => new DyadicInterval(sum - error, sum + error, x.bits));
}
