// The points at which the surface is tangent to the box's boundary. Subdivision clears most faces and edges; on the
// rest each point is exact, as a guess that is checked or by solving. Proof: docs/proofs/cones.md#tangencies.
import { solveExactly } from "@topo/algebraic";
import type { Tensor } from "@topo/bernstein";
import { TopoError, type Budget } from "@topo/control";
import { simplestBetween } from "@topo/curves/internal";
import { ratioToDouble, type ExactRange } from "@topo/interval";
import { bitLength } from "@topo/interval/internal";
import { Fraction, type Polynomial } from "@topo/polynomial";
import { firstCut } from "@topo/subdivision/internal";

export interface Tangency {
  /** A bit for each face of the box that it lies in: bit 2 · axis + side. */
  walls: number;
  /** Its coordinates, and the same where the box runs from 0 to 1, each to about an ulp. */
  point: number[];
  shares: number[];
}

/** The side of the box on which an axis is fixed, or −1. */
export const sideOf = (walls: number, axis: number): number => ((walls >> (2 * axis)) & 3) - 1;

/** Parts of a face that may be split before exact algebra is thought quicker, and halvings of each of its axes. */
const MOST_PARTS = 5000;
const LEVELS = 18;
/** In the smallest parts: how far about one a point is guessed, and how far about a point no other is looked for. */
const REACH = 4;
const CLEARED = 16 * 2 ** -LEVELS;

const freeAxes = (walls: number): number[] => [0, 1, 2].filter((axis) => sideOf(walls, axis) < 0);

/** Where the surface is tangent to a face or an edge of the box, or passes through a corner; undefined where those points are infinite. */
export function findTangencies(
  f: Polynomial,
  box: readonly ExactRange[],
  whole: Tensor,
  budget: Budget,
): Tangency[] | undefined {
  const boundary = new Boundary(f, box, budget);
  const tangencies: Tangency[] = [];
  /** Each face and edge is reached once, by fixing its axes in rising order. */
  const visit = (tensor: Tensor, walls: number, first: number): boolean =>
    freeAxes(walls).every((axis, k) =>
      [0, 1].every((side) => {
        if (axis < first) return true;
        const own = walls | (1 << (2 * axis + side));
        const part = tensor.face(k, side);
        const found = part.sign ? [] : (boundary.guess(part, own) ?? boundary.solve(own));
        tangencies.push(...(found ?? []));
        const isFinite = found && (part.sign || part.shape.degrees.length === 1 || visit(part, own, axis));
        part.release();
        return isFinite;
      }),
    );
  if (!visit(whole, 0, 0)) return undefined;
  whole.shape.corners.forEach((place, corner) => {
    const walls = [0, 1, 2].reduce((bits, axis) => bits | (1 << (2 * axis + ((corner >> axis) & 1))), 0);
    const tangency = Math.abs(whole.coefficients[place]) > whole.error ? undefined : boundary.check(walls, []);
    if (tangency) tangencies.push(tangency);
  });
  return tangencies;
}

type Ratio = [top: bigint, bottom: bigint];

/** Whether f's derivative along an axis, or for −1 f itself, is zero at a point. Its square roots are independent over the rationals. */
function vanishes(
  { terms, degrees, height }: Polynomial,
  axis: number,
  point: readonly Ratio[],
  budget: Budget,
): boolean {
  const powers = point.map(([top, bottom], k) => {
    const row = [bottom ** BigInt(degrees[k])];
    while (row.length <= degrees[k]) row.push((row[row.length - 1] / bottom) * top);
    return row;
  });
  const work = 5 + ((height + bitLength(powers[0][0] * powers[1][0] * powers[2][0])) / 500) ** 2;
  const sums: bigint[] = [];
  for (const { exponents, roots, numerator } of terms) {
    budget.spend(work);
    if (exponents[axis] === 0) continue;
    let value = axis < 0 ? numerator : numerator * BigInt(exponents[axis]);
    for (let k = 0; k < 3; k++) value *= powers[k][exponents[k] - Number(k === axis)];
    sums[roots] = (sums[roots] ?? 0n) + value;
  }
  return sums.every((sum) => !sum);
}

/** Finds the tangencies on one face, edge or corner, which is named by its walls. */
class Boundary {
  constructor(
    private readonly f: Polynomial,
    private readonly box: readonly ExactRange[],
    private readonly budget: Budget,
  ) {}

  /** Undefined unless each spot that subdivision leaves has one at a simple rational point. */
  guess(whole: Tensor, walls: number): Tangency[] | undefined {
    const axes = freeAxes(walls);
    const found: Tangency[] = [];
    const slopes = new Float64Array(2);
    const [lows, sizes] = [axes.map(() => 0), axes.map(() => 1)];
    const isCleared = ({ shares }: Tangency): boolean =>
      axes.every((axis, k) => Math.abs(shares[axis] - lows[k]) + sizes[k] < CLEARED);
    let room = MOST_PARTS;
    const visit = (part: Tensor, halvings: number): boolean => {
      if (part.sign) return true;
      for (let k = 0; k < axes.length; k++) {
        part.slope(k, slopes, 0);
        if (slopes[0] > 0 || slopes[1] < 0) return true;
      }
      if (found.some(isCleared)) return true;
      if (halvings === LEVELS * axes.length) {
        const shares = lows.map((low, k) => simplestBetween(low - REACH * sizes[k], low + (REACH + 1) * sizes[k]));
        const tangency = this.check(walls, shares);
        return !!tangency && isCleared(tangency) && found.push(tangency) > 0;
      }
      if (--room < 0) return false;
      this.budget.spend(5 + part.shape.size / 20);
      const k = halvings % axes.length;
      const cut = halvings < axes.length ? firstCut(k) : 0.5;
      const low = lows[k];
      const size = sizes[k];
      const first = part.shape.allocate();
      const second = part.shape.allocate();
      part.split(k, cut, first, second);
      sizes[k] = cut * size;
      let isKnown = visit(first, halvings + 1);
      lows[k] += sizes[k];
      sizes[k] = (1 - cut) * size;
      isKnown &&= visit(second, halvings + 1);
      lows[k] = low;
      sizes[k] = size;
      first.release();
      second.release();
      return isKnown;
    };
    return visit(whole, 0) ? found : undefined;
  }

  /** Undefined where they are infinite. */
  solve(walls: number): Tangency[] | undefined {
    const { box, budget } = this;
    const g = this.#restrict(walls);
    if (g.isZero) return undefined;
    const generators = [g, ...g.variables.map((name) => g.derivative(name))].filter((p) => !p.isZero);
    if (generators.some((p) => p.isConstant)) return [];
    const sides = freeAxes(walls).map((axis) => box[axis]);
    const bits = 64 + Math.max(...box.map(({ narrowness }) => narrowness));
    try {
      return solveExactly(generators, { box: sides.map(({ ends }) => ends), budget }).map((point) => {
        const shares = point.enclose(bits, { budget }).map(({ low: x }, i) => {
          const { low, high, denominator } = sides[i];
          return ratioToDouble(x * denominator - (low << BigInt(bits)), (high - low) << BigInt(bits));
        });
        return this.#tangency(walls, point.toNumbers({ budget }), shares);
      });
    } catch (error) {
      if (error instanceof TopoError && error.code === "not-finite") return undefined;
      throw error;
    }
  }

  /** The tangency at these shares of the free axes, if f and its slopes along them vanish there exactly. */
  check(walls: number, shares: readonly Fraction[]): Tangency | undefined {
    if (shares.some(({ s, n, d }) => s < 0n || n > d)) return undefined;
    const axes = freeAxes(walls);
    const point = this.box.map(({ low, high, denominator }, axis): Ratio => {
      const { n, d } = shares[axes.indexOf(axis)] ?? { n: BigInt(sideOf(walls, axis)), d: 1n };
      return [low * d + n * (high - low), denominator * d];
    });
    if (![-1, ...axes].every((axis) => vanishes(this.f, axis, point, this.budget))) return undefined;
    return this.#tangency(
      walls,
      axes.map((axis) => ratioToDouble(...point[axis])),
      shares.map(({ n, d }) => ratioToDouble(n, d)),
    );
  }

  /** f on the walls, in the free variables. */
  #restrict(walls: number): Polynomial {
    const { f, box, budget } = this;
    const fixed = box.reduce((g, { low, high, denominator }, axis) => {
      const side = sideOf(walls, axis);
      return side < 0 ? g : g.substitute(f.variables[axis], new Fraction(side ? high : low, denominator), budget);
    }, f);
    return fixed.over(freeAxes(walls).map((axis) => f.variables[axis]));
  }

  /** From its place along the free axes. */
  #tangency(walls: number, point: readonly number[], shares: readonly number[]): Tangency {
    const axes = freeAxes(walls);
    return {
      walls,
      point: this.box.map((range, axis) => point[axes.indexOf(axis)] ?? range.at(sideOf(walls, axis))),
      shares: this.box.map((_, axis) => shares[axes.indexOf(axis)] ?? sideOf(walls, axis)),
    };
  }
}
