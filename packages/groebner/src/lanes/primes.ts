// The primes of the lanes. They have at most 23 bits, so that hundreds of products can be added before one reduction.
import { TopoError } from "@topo/control";
import { Field, isPrime } from "@topo/polynomial/internal-modular";

export type FieldPair = readonly [Field, Field];

const TOP = 2 ** 23;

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
