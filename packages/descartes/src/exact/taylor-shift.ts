// Moves an expansion to a part of its interval, in fixed point. Terms that fall below the unit drop out as it goes.
// Proof: docs/proofs/roots.md#expansions.
import type { Budget } from "@topo/control";
import type { Heap } from "@topo/control/internal";
import { Expansion, digitsOf, type Span } from "./expansion";
import { readLimbs, writeLimbs } from "./limbs";
import type { Kernel } from "./scalar-kernel";

/** Bits in a row of the kernel, which is two limbs. */
const ROW = 88;
/** Steps of Horner's rule in one call of the kernel. */
const BLOCK = 8;

/** Either way of shifting errs by under 2^this units in all. */
export const lossOf = ({ coefficients }: Expansion): number => 2 * digitsOf(coefficients.length + BLOCK) + 1;

function shifted(source: Expansion, coefficients: bigint[], span: Span, unit: number): Expansion {
  const error = Math.max(source.error, unit + lossOf(source)) + 1;
  return new Expansion(coefficients, span, unit, error, source, source.side);
}

/** The expansion on any span within 2^outer of the source's low end, by Horner's rule on BigInts. */
export function shiftTo(source: Expansion, outer: number, span: Span, unit: number, budget: Budget): Expansion {
  const terms = source.inUnits(outer, unit);
  const offset = source.offset(span.low, span.bits);
  const [places, width] = [BigInt(span.bits + outer), BigInt(span.bits + span.scale)];
  const narrowing = places - width;
  const work = 1 + ((source.greatest(outer) - unit) * (span.bits + outer + 200)) / 500_000;
  const sum = [terms[terms.length - 1]];
  for (let k = terms.length - 2; k >= 0; k--) {
    const last = sum.length - 1;
    const next = sum[last] >> narrowing;
    for (let j = last; j > 0; j--) sum[j] = (sum[j] * offset + (sum[j - 1] << width)) >> places;
    sum[0] = ((sum[0] * offset) >> places) + terms[k];
    if (next && next !== -1n) sum.push(next);
    budget.spend(work * sum.length);
  }
  return shifted(source, sum, span, unit);
}

/** The expansion on a span that is its own width from the source's low end, by additions alone. It uses the heap from `at`. */
export function shiftByWidth(
  source: Expansion,
  span: Span,
  unit: number,
  heap: Heap<Kernel>,
  at: number,
  budget: Budget,
): Expansion {
  const degree = source.degree(span.scale + 1, unit);
  const size = BLOCK * Math.ceil((degree + 1) / BLOCK);
  const stride = 2 * size;
  // With k steps to go, an error may yet grow 2ᵏ times. So this many rows below the unit are kept.
  const guard = (k: number): number => Math.ceil(k / ROW);
  const below = guard(size);
  const rows = below + 1 + Math.floor((Math.max(0, source.greatest(span.scale + 1) - unit) + digitsOf(size) + 3) / ROW);
  const end = at + (rows + 1) * stride + rows;
  heap.reserve(end);
  const { data, kernel } = heap;
  data.fill(0, at, end);
  for (let from = size - BLOCK; from >= 0; from -= BLOCK) {
    const kept = guard(from + BLOCK);
    const row = at + (1 + below - kept) * stride;
    for (let k = from; k < from + BLOCK && k <= degree; k++) {
      const term = source.coefficients[k] << BigInt(source.weight(k, span.scale) - unit + ROW * kept);
      if (term) writeLimbs(term, data, row + 2 * k, stride);
    }
    budget.spend(20 + 8 * rows + kernel.shiftBlock(at, size, from, below - kept, rows) / 50);
  }
  const extents = end - rows;
  let last = 0;
  for (let r = below; r < rows; r++) last = Math.max(last, data[extents + r]);
  return shifted(
    source,
    readLimbs(data, at + (1 + below) * stride, stride, rows - below, last + 1, budget),
    span,
    unit,
  );
}
