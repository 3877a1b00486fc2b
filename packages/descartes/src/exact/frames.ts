// Chooses the precision of each expansion, and which other to make it from. These choices only change the cost.
import type { Budget } from "@topo/control";
import type { Heap } from "@topo/control/internal";
import { digitsOf, type Expansion, type Span } from "./expansion";
import type { Kernel } from "./scalar-kernel";
import { lossOf, shiftByWidth, shiftTo } from "./taylor-shift";

/** An interval that may get an expansion, which then serves every part that has the same low end. */
export interface Frame extends Span {
  /** The frame that it lies in, within 2^outer of that one's low end. The frame at zero has none, and is exact. */
  readonly parent: Frame | undefined;
  readonly outer: number;
  /** Whether it is the high half of that much. */
  readonly isHalf: boolean;
  /** The polynomial is about 2^this at the end where it is smaller. */
  readonly level: number;
  expansion: Expansion | undefined;
}

/** Bits below a frame's level that it keeps: those of two doubles, and some for the parts to come. */
const SPARE_BITS = 150;
/** And this share of the bits above it, since the more a polynomial varies, the deeper it dips between the ends. */
const SPARE_SHARE = 0.15;

/** The error to aim at. A frame that was too rough gains half as many bits again, so it is not made often. */
function errorFor(frame: Frame, source: Expansion, outer: number, needed: number): number {
  const { level, expansion: old } = frame;
  const top = source.greatest(outer);
  const least = Math.min(needed, level - SPARE_BITS);
  const wanted = least - SPARE_SHARE * Math.max(0, top - least);
  return Math.floor(Math.max(source.error, old ? Math.min(wanted, old.error - (top - old.error) / 2) : wanted));
}

/** Whether one shift on BigInts to the last frame costs less than the kernel's shifts along the way. Times are in ns. */
function isDirect(source: Expansion, path: readonly Frame[], needed: number): boolean {
  const { outer, isHalf } = path[path.length - 1];
  const terms = source.degree(outer, needed) + 1;
  const bits = Math.max(0, source.greatest(outer) - needed);
  const depth = outer - path[0].scale;
  const kept = Math.min(terms / 2, bits / Math.max(1, depth - digitsOf(terms) / 2));
  const direct = kept * (100 + (bits * (depth + 200)) / 5000);
  return !isHalf || direct < (600 + bits + (terms * bits) / 600) * Math.min(path.length, 3);
}

/** The frame's expansion, made or remade so that its error is about 2^needed or less. It may use the heap from `at`. */
export function expand(frame: Frame, needed: number, heap: Heap<Kernel>, at: number, budget: Budget): Expansion {
  const path: Frame[] = [];
  let known = frame;
  // Each shift may double the error.
  for (; !known.expansion || known.expansion.error + path.length > needed; known = known.parent as Frame)
    path.push(known);
  let source = known.expansion;
  while (path.length) {
    const { outer } = path[path.length - 1];
    const direct = isDirect(source, path, needed);
    if (direct) path.length = 1;
    const next = path.pop() as Frame;
    const unit = errorFor(next, source, outer, needed - path.length - 1) - lossOf(source);
    source = next.expansion = direct
      ? shiftTo(source, outer, next, unit, budget)
      : shiftByWidth(source, next, unit, heap, at, budget);
  }
  return source;
}
