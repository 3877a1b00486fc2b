// Bounds the distance between the triangles before and after a collapse or a flip.
// Proof: docs/proofs/projection.md#the-mesh.
import { SLACK } from "@topo/bernstein/internal";
import { normal } from "../../mesh/measures";

/** The longest rim that is measured. */
const MOST = 40;
/** Outweighs the rounding of an area or a volume, in coordinates of size 1. */
const MARGIN = 1e-13;

/**
 * Where two patches of triangles with one rim are both graphs along a direction, their
 * difference is piecewise linear, so is greatest at a vertex of one or where their edges cross.
 */
export class PatchDistance {
  /** The patch in a frame whose third axis is that direction, with its first vertex at the origin, and of size 1. */
  readonly #x = new Float64Array(MOST + 2);
  readonly #y = new Float64Array(MOST + 2);
  readonly #z = new Float64Array(MOST + 2);
  readonly #mean = [0, 0, 0];
  readonly #three = [0, 0, 0];
  /** How much of the chain in hand is used. */
  #count = 0;
  #size = 0;

  /** The patch's own normal is tried first, and then `fallback`, which may suit slivers better. */
  constructor(
    private readonly points: Float64Array,
    private readonly fallback: readonly number[],
  ) {}

  /** Between the fans from p and from w on `count` points of a chain that starts or ends at w, or both. If not both, p lies between its ends. */
  ofCollapse(p: number, w: number, chain: readonly number[], count: number): number {
    if (count > MOST) return Infinity;
    this.#count = count;
    const gap = this.#collapse(p, w, chain, this.#normalOf(p, chain));
    return gap === Infinity ? this.#collapse(p, w, chain, this.fallback) : gap;
  }

  /** Between the triangles abc and bad, and those on the diagonal cd. */
  ofFlip(a: number, b: number, c: number, d: number): number {
    const chain = this.#three;
    chain[0] = d;
    chain[1] = b;
    chain[2] = c;
    this.#count = 3;
    const gap = this.#flip(a, chain, this.#normalOf(a, chain));
    return gap === Infinity ? this.#flip(a, chain, this.fallback) : gap;
  }

  #collapse(p: number, target: number, chain: readonly number[], direction: readonly number[]): number {
    if (!this.#project(p, chain, direction)) return Infinity;
    const n = this.#count;
    const w = chain[0] === target ? 1 : n;
    const first = chain[0] === target ? 2 : 1;
    const last = chain[n - 1] === target ? n - 1 : n;
    let turns = 0;
    let gap = 0;
    for (let a = 1; a < n; a++) {
      if (!(this.#area(0, a, a + 1) > MARGIN)) return Infinity;
      if (this.#y[a] < 0 !== this.#y[a + 1] < 0) turns++;
      if (a < first || a >= last) continue;
      const area = this.#area(w, a, a + 1) - MARGIN;
      if (!(area > 0)) return Infinity;
      if (Math.min(this.#area(w, a, 0), this.#area(w, 0, a + 1)) > -MARGIN)
        gap = Math.max(gap, this.#volume(w, a, a + 1) / area);
    }
    for (let a = first; a <= last; a++)
      for (let b = first; b <= last; b++) {
        const before = this.#area(0, a, w);
        const after = this.#area(0, a, b);
        if (a === b || areAlike(before, after) || areAlike(this.#area(w, b, 0), this.#area(w, b, a))) continue;
        gap = Math.max(gap, this.#volume(a, w, b) / Math.max(0, Math.abs(before - after) - 2 * MARGIN));
      }
    return turns > 2 ? Infinity : (gap + MARGIN) * this.#size * SLACK;
  }

  #flip(a: number, chain: readonly number[], direction: readonly number[]): number {
    if (!this.#project(a, chain, direction)) return Infinity;
    const [first, second] = [this.#area(0, 1, 2) - MARGIN, this.#area(0, 2, 3) - MARGIN];
    if (!(Math.min(first, second, this.#area(3, 0, 1) - MARGIN, this.#area(1, 2, 3) - MARGIN) > 0)) return Infinity;
    return (this.#volume(1, 2, 3) / (first + second) + MARGIN) * this.#size * SLACK;
  }

  #normalOf(apex: number, chain: readonly number[]): number[] {
    for (let k = 0; k < 3; k++) {
      this.#mean[k] = 0;
      for (let i = 1; i < this.#count; i++) this.#mean[k] += normal(this.points, apex, chain[i - 1], chain[i], k);
    }
    return this.#mean;
  }

  /** By the reflection that takes the direction to an axis. Its rounding moves the patch by less than `MARGIN`. */
  #project(apex: number, chain: readonly number[], direction: readonly number[]): boolean {
    const { points } = this;
    const length = Math.sqrt(direction[0] * direction[0] + direction[1] * direction[1] + direction[2] * direction[2]);
    let size = 0;
    for (let i = 0; i < this.#count; i++)
      for (let k = 0; k < 3; k++) size = Math.max(size, 2 * Math.abs(points[3 * chain[i] + k] - points[3 * apex + k]));
    if (!(length > 1e-140 && length < 1e140)) return false;
    const a = direction[0] / length;
    const b = direction[1] / length;
    const c = direction[2] / length;
    const sign = c < 0 ? -1 : 1;
    const bend = -1 / (sign + c);
    for (let i = 0; i < this.#count; i++) {
      const x = (points[3 * chain[i]] - points[3 * apex]) / size;
      const y = (points[3 * chain[i] + 1] - points[3 * apex + 1]) / size;
      const z = (points[3 * chain[i] + 2] - points[3 * apex + 2]) / size;
      const across = bend * (a * x + b * y) - z;
      this.#x[i + 1] = x + sign * a * across;
      this.#y[i + 1] = sign * y + b * across;
      this.#z[i + 1] = a * x + b * y + c * z;
    }
    this.#size = size;
    return true;
  }

  #area(a: number, b: number, c: number): number {
    const x = this.#x;
    const y = this.#y;
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  /** An upper bound on six times the volume between the origin and three vertices. */
  #volume(a: number, b: number, c: number): number {
    const z = this.#z;
    return Math.abs(z[a] * this.#area(0, b, c) + z[b] * this.#area(0, c, a) + z[c] * this.#area(0, a, b)) + MARGIN;
  }
}

const areAlike = (a: number, b: number): boolean => Math.min(a, b) > MARGIN || Math.max(a, b) < -MARGIN;
