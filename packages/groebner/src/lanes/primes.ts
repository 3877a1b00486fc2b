// The primes of the lanes. They have at most 23 bits, so that hundreds of products can be added before one reduction.
import { TopoError } from "@topo/control";
import { Field } from "@topo/polynomial/internal-modular";

export type FieldPair = readonly [Field, Field];

const TOP = 2 ** 23;

/** Miller's test. These bases make no mistake below 2.5 · 10⁷ (Pomerance, Selfridge and Wagstaff). */
function isPrime(n: number): boolean {
  if (n % 3 === 0 || n % 5 === 0 || n % 7 === 0) return false;
  const ring = new Field(n);
  const twos = 31 - Math.clz32((n - 1) & (1 - n));
  for (const base of [2, 3, 5]) {
    let x = ring.pow(base, (n - 1) >> twos);
    if (x === 1) continue;
    for (let k = 1; k < twos && x !== -1; k++) x = ring.mul(x, x);
    if (x !== -1) return false;
  }
  return true;
}

const supplies = new Map<number, Field[]>();

/** Pair number `index` of the primes that are 1 modulo an even number, from the top down. */
export function fieldPair(index: number, modulus = 2): FieldPair {
  const fields = supplies.get(modulus) ?? [];
  if (!fields.length) supplies.set(modulus, fields);
  for (let n = fields.at(-1)?.prime ?? TOP + 1; fields.length < 2 * index + 2; ) {
    if ((n -= modulus) < TOP / 64) throw new TopoError("too-large", "the coefficients are too long for the primes");
    if (isPrime(n)) fields.push(new Field(n));
  }
  return [fields[2 * index], fields[2 * index + 1]];
}

/** The field of a prime drawn uniformly from the 268,000 or so that have 23 bits. */
export function randomField(): Field {
  for (;;) {
    const candidate = TOP / 2 + 1 + 2 * Math.floor((Math.random() * TOP) / 4);
    if (isPrime(candidate)) return new Field(candidate);
  }
}
