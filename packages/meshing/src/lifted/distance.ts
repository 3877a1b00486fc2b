import { SLACK } from "@topo/bernstein/internal";
import type { Heights } from "./heights";
import { cornerOf, type Leaf } from "./leaf";
import type { Space } from "./space";
import type { Walls } from "./walls";

const rangeOf = (heights: readonly number[]): [number, number] => [Math.min(...heights), Math.max(...heights)];

/** Bounds the distance between the surface over a leaf and any triangles on its vertices. See docs/surfaces.md. */
export class Distance {
  /** The greatest vertical distance allowed, in w. */
  readonly #thickness: number;
  #rectangle = [0, 0, 0, 0];

  constructor(
    private readonly space: Space,
    private readonly walls: Walls,
    private readonly heights: Heights,
    private readonly allowed: number,
  ) {
    this.#thickness = allowed / space.length(0, 0, 1);
  }

  /** The lengths of its sides, along s and along t. */
  sides({ left, right, low, high }: Leaf): [number, number] {
    return [this.space.length(right.line.s - left.line.s, 0, 0), this.space.length(0, high - low, 0)];
  }

  /** Undefined where it is not proved to be within what is allowed. */
  bound(leaf: Leaf): number | undefined {
    const { left, right, low, high, from, to } = leaf;
    const s = left.bounds[0];
    const [width, length] = [(right.bounds[1] - s) * SLACK, (high - low) * SLACK];
    const isSmall = this.space.diagonal(width, length, this.#thickness / 4) <= this.allowed;
    if (from < to && !isSmall) return undefined;
    this.#rectangle = [s, low, width, length];
    this.walls.over(s, low, width, length);
    return (from === to ? this.#flat(leaf) : undefined) ?? (isSmall ? this.#small(leaf) : undefined);
  }

  /** Each sheet lies between two parallel walls. */
  #flat({ strip, left, right, low, high, from }: Leaf): number | undefined {
    const [s, t, width, length] = this.#rectangle;
    const corners = [0, 1, 2, 3].map((k) => (k % 2 ? right : left).level(k < 2 ? low : high, from).heights);
    const half = this.#thickness / 2;
    let thickest = 0;
    const fits = strip.bands[from].every(({ inside }, sheet) => {
      if (!inside) return true;
      const [p, q, r, u] = corners.map((heights) => heights[sheet]);
      const [b, c, mean] = [(q - p + u - r) / 2, (r - p + u - q) / 2, (p + q + r + u) / 4];
      const bulge = (this.heights.guess(s + width / 2, t + length / 2, mean) - mean) / 2;
      // The corners are not quite those of the rectangle, which is rounded outward.
      const astray = Math.abs(b) * Math.min(1, 4e-9 + 1e-14 / width) + Math.abs(c) * 4e-9 + 2 * this.heights.error;
      const least = Math.abs(bulge) + Math.abs(p - q - r + u) / 4 + astray;
      if (!(1.1 * least < half)) return false;
      const a = mean + bulge - (b + c) / 2;
      const offsets = [1.5 * least + half / 32, half, 0.6 * half, 0.3 * half].filter((x) => x > least && x <= half);
      const [below, above] = [-1, 1].map((sign) => offsets.find((x) => this.walls.isClear(a + sign * x, b, c)) ?? NaN);
      thickest = Math.max(thickest, below + above);
      return below + above > 0;
    });
    return fits ? this.space.length(0, 0, thickest) : undefined;
  }

  /** The rectangle is small, so only the heights that occur matter. Level walls keep the surface near those of the mesh. */
  #small(leaf: Leaf): number | undefined {
    const { strip, left, right, from, to } = leaf;
    const [, , width, length] = this.#rectangle;
    const ranges: [number, number][] = [];
    for (let band = from; band <= to; band++) {
      const corners = [0, 1, 2, 3].map((k) => cornerOf(leaf, k < 2 ? left : right, band, k % 2 === 1));
      strip.bands[band].forEach(({ inside }, sheet) => {
        if (inside) ranges.push(rangeOf(corners.map(({ spot, end }) => spot.heights[end(sheet)])));
      });
      if (band < to)
        strip.arcs[band].roots.forEach(({ inside }, i) => {
          if (inside) ranges.push(rangeOf([left, right].map((side) => side.arc(band).heights[side.limit(band, i)])));
        });
    }

    let most = this.#thickness;
    while (this.space.diagonal(width, length, most) > this.allowed) most *= 0.9;
    const merged: [number, number][] = [];
    for (const range of ranges.sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && range[0] <= last[1] + most) last[1] = Math.max(last[1], range[1]);
      else merged.push(range);
    }
    let margin = ranges.length > merged.length ? most / 2 : 0;
    const isHeld = (w: number, sign: number): boolean => {
      const offset = [most / 4, most, 0.6 * most].find((x) => this.walls.isClearInBox(w + sign * x));
      margin = Math.max(margin, offset ?? 0);
      return offset !== undefined;
    };
    const held = merged.every(([low, high]) => isHeld(low, -1) && isHeld(high, 1));
    return held ? this.space.diagonal(width, length, margin) : undefined;
  }
}
