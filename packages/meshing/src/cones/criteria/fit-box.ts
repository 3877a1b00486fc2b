// Finds the largest box of grid cells about a point that passes the test of a cone, and is within the tolerance.
// Proof: docs/proofs/cones.md#the-test.
import type { Bounds } from "@topo/complex";
import { ratioToDouble, type ExactRange } from "@topo/interval";
import { scaleByPowerOfTwo } from "@topo/interval/internal";
import { axisOrder, rootCell, type Span } from "@topo/subdivision/internal";
import { DISC_SHARE } from "../../smooth/disc-test";
import type { Cone } from "../cone-cells";
import { toNumber, type Expander } from "../jets/expansion";
import { eulerMatrix, flowsOut } from "./euler-flow";
import type { WeightedJet } from "../jets/weighted-jet";
import { AXES, norm } from "../jets/matrices";
import { NECK_SHARE, comesWithin, type Neck } from "./near-node";

/** Of the tolerance, the greatest distance from a point to a corner of its box. */
const REACH_SHARE = 0.9;
/** Past this many halvings of a side, doubles would not give the distances to a box's faces well enough. */
const MOST_LEVELS = 32;
/** A face is about this many cells from the point, where the field needs no more, and never more than the second. */
const USUAL_CELLS = 1.5;
const MOST_CELLS = 8;
/** Along each axis, the field's own part should outweigh the others by this much. */
const DOMINANCE = 1.5;
/** Tests that may fail before a point is given up. */
const MOST_TESTS = 45;

export class ConeBoxFitter {
  readonly #spans: readonly Span[];
  readonly #axisAt: (depth: number) => number;

  constructor(
    private readonly expander: Expander,
    private readonly box: readonly ExactRange[],
    private readonly tolerance: number,
    /** In shares of the box. */
    private readonly within: Bounds,
  ) {
    this.#spans = rootCell(box).spans;
    this.#axisAt = axisOrder(box);
  }

  /** The box lies strictly inside `within`, and no farther than `limit` from the point. */
  fit(jet: WeightedJet, neck: Neck | undefined, limit = Infinity): Cone | undefined {
    const { box, tolerance, within } = this;
    const { unit, budget } = this.expander;
    const bits = jet.place.bits - unit;
    const shares = jet.place.coordinates.map((x, i) => {
      const { low, high, denominator } = box[i];
      const [up, down] = [BigInt(Math.max(0, -bits)), BigInt(Math.max(0, bits))];
      return ratioToDouble((x << up) * denominator - (low << down), (high - low) << down);
    });
    const field = eulerMatrix(jet);
    const levels = [0, 0, 0];
    for (let depth = 1, tests = 0; tests < MOST_TESTS; depth++) {
      if (++levels[this.#axisAt(depth - 1)] > MOST_LEVELS) break;
      const widths = levels.map((level, i) => scaleByPowerOfTwo(this.#spans[i].width, -level));
      const radii = widths.map((width) => USUAL_CELLS * width);
      if (norm(radii.map((radius) => radius / tolerance)) > 1.2) continue;
      // The matrix is triangular in some order of the axes, so this settles.
      for (let step = 0; step < 6; step++) {
        const [i, row] = [step % 3, field[step % 3]];
        const others = AXES.reduce<number>((sum, j) => sum + (j === i ? 0 : Math.abs(row[j]) * radii[j]), 0);
        radii[i] = Math.max(radii[i], (DOMINANCE * others) / row[i]);
      }
      if (radii.some((radius, i) => !(radius <= MOST_CELLS * widths[i]))) continue;
      const ends = AXES.map((i) =>
        [-1, 1].map((side) => this.#tickNear(i, levels[i], shares[i] + (side * radii[i]) / this.#spans[i].width)),
      );
      const place = ends.map(([low, high]): [number, number] => [low.share, high.share]);
      if (
        place.some(
          ([low, high], i) => !(within[i][0] < low && low < shares[i] && shares[i] < high && high < within[i][1]),
        )
      )
        continue;
      const clearances = place.map((sides, i) => sides.map((x) => Math.abs(x - shares[i]) * this.#spans[i].width));
      const reach = 1.001 * norm(clearances.map((sides) => Math.max(...sides) / tolerance));
      if (reach > REACH_SHARE || reach * tolerance > limit) continue;

      const inner = NECK_SHARE * Math.min(...clearances.flat());
      const inUnits = (length: number): number => scaleByPowerOfTwo(length, -unit);
      if (neck && !comesWithin(jet, neck, inUnits(inner))) break;
      tests++;
      const scaled = clearances.map((sides) => sides.map(inUnits));
      if (!flowsOut(jet, scaled, budget)) continue;
      const stretched = neck ? reach * (1 + 3 * NECK_SHARE) : reach;
      return {
        apex: jet.place.coordinates.map((x) => toCoordinate(x, jet.place.bits, unit)),
        walls: 0,
        shares: place,
        bounds: ends.map(([low, high]) => [low.outward[0], high.outward[1]]),
        depth,
        error: tolerance * Math.min(stretched, (stretched + DISC_SHARE + 0.01) / 2),
        neck: neck && { ...neck, size: inner / 2 },
      };
    }
    return undefined;
  }

  /** The tick nearest to a share, after some halvings of a side, and the doubles on either side of it. */
  #tickNear(axis: number, level: number, share: number): { share: number; outward: number[] } {
    let span = this.#spans[axis];
    for (let i = 0; i < level; i++) span = span.halves[+(share > span.halves[0].high.share)];
    const side = +(span.high.share - share < share - span.low.share);
    return {
      share: (side ? span.high : span.low).share,
      get outward() {
        return [span.range.at(side, "down"), span.range.at(side, "up")];
      },
    };
  }
}

/** A coordinate below 2^-128 units is noise about zero, and far below the drift of a mesh. */
const NOISE_BITS = 128;

function toCoordinate(x: bigint, bits: number, unit: number): number {
  const value = ratioToDouble(x, 1n << BigInt(bits));
  return Math.abs(value) < toNumber(1n, NOISE_BITS) ? 0 : scaleByPowerOfTwo(value, unit);
}
