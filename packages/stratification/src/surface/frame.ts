import type { AlgebraicPoint } from "@topo/algebraic";
import type { Budget } from "@topo/control";
import { DyadicInterval, type ExactRange } from "@topo/interval";
import { ceilDivide, floorDivide } from "@topo/interval/internal";
import { Polynomial, resultant, squareFreePart } from "@topo/polynomial";

/** A surface is projected along w, and its outline swept along s. */
export const SPACE = ["w", "t", "s"];

/** Orthogonal coordinates s, t and w, in a box that is scaled to run from -1 to 1. */
export class Frame {
  /** The surface, in `SPACE`. */
  readonly f: Polynomial;
  /** Face 2 · axis + side is where `scale` + these weights times (s, t, w) is zero. That is positive inside. */
  readonly faces: number[][];
  /** Bounds on the sizes of s, t and w in the box. */
  readonly reach: number[];

  constructor(
    surface: Polynomial,
    private readonly box: readonly ExactRange[],
    /** The steps of s, t and w, in integers, over `scale`. They are right-handed. */
    readonly steps: readonly number[][],
    readonly scale: number,
    budget: Budget,
  ) {
    const all = [...SPACE, "a", "b", "c"];
    const [w, t, s] = SPACE.map((name) => Polynomial.variable(all, name));
    const renamed = Polynomial.fromTerms(all.slice(3), surface.terms).over(all);
    this.f = box
      .reduce((p, { low, high, denominator }, axis) => {
        const unit = Polynomial.sum([s, t, w].map((x, k) => x.scale(`${steps[k][axis]}/${scale}`)));
        const coordinate = unit.scale(high - low).add(Polynomial.constant(all, low + high));
        return p.substitute(all[3 + axis], coordinate.scale(`1/${2n * denominator}`), budget);
      }, renamed)
      .over(SPACE)
      .primitive();
    this.faces = [0, 1, 2, 3, 4, 5].map((face) => steps.map((step) => (face & 1 ? -1 : 1) * step[face >> 1]));
    this.reach = steps.map(
      (step) => ((1 + 1e-9) * scale * step.reduce((sum, x) => sum + Math.abs(x), 0)) / square(step),
    );
  }

  /** Whether the line over a point is plainly off the box. */
  misses(s: number, t: number): boolean {
    let [low, high] = [-Infinity, Infinity];
    for (const [a, b, c] of this.faces) {
      const room = this.scale * (1 + 1e-6) + a * s + b * t;
      if (c > 0) low = Math.max(low, -room / c);
      else if (c < 0) high = Math.min(high, -room / c);
      else if (room < 0) return true;
    }
    return low > high;
  }

  /** A face's function on the first two or three of s, t and w. */
  faceOn(face: number, point: readonly DyadicInterval[]): DyadicInterval {
    const constant = DyadicInterval.ofRatio(BigInt(this.scale), 1n, point[0].bits);
    return point.reduce((sum, x, k) => sum.add(x.scale(BigInt(this.faces[face][k]))), constant);
  }

  /** s, t and w of a point in the problem's own coordinates, each well within 2^-bits. */
  enclose(exact: AlgebraicPoint, bits: number, budget: Budget): DyadicInterval[] {
    const stretch = Math.max(...this.box.map(({ narrowness }) => narrowness));
    const point = exact.enclose(bits + stretch + 12, { budget });
    const unit = this.box.map(({ low, high, denominator }, axis) => {
      const sum = DyadicInterval.ofRatio(low + high, 1n, point[axis].bits);
      return divide(point[axis].scale(2n * denominator).sub(sum), high - low);
    });
    return this.steps.map((step) =>
      divide(
        unit.map((x, axis) => x.scale(BigInt(this.scale * step[axis]))).reduce((a, b) => a.add(b)),
        BigInt(square(step)),
      ),
    );
  }
}

const square = (vector: readonly number[]): number => vector.reduce((sum, x) => sum + x * x, 0);

/** By an integer that is not zero. */
export const divide = (x: DyadicInterval, d: bigint): DyadicInterval =>
  d < 0n ? divide(x.scale(-1n), -d) : new DyadicInterval(floorDivide(x.low, d), ceilDivide(x.high, d), x.bits);

const isMonicIn = (f: Polynomial, name: string): boolean => {
  const coefficients = f.coefficientsIn(name);
  return coefficients.length > 1 && coefficients[coefficients.length - 1].isConstant;
};

/** The axis in which f is monic that gives the simplest outline, if there is one. Only two faces then cast a curve. */
function bestAxis(f: Polynomial, budget: Budget): number | undefined {
  const monic = [2, 1, 0].filter((axis) => isMonicIn(f, f.variables[axis]));
  const lowest = monic.filter((axis) => monic.every((other) => f.degrees[axis] <= f.degrees[other]));
  if (lowest.length < 2) return lowest[0];
  const degrees = lowest.map((axis) => {
    const name = f.variables[axis];
    return squareFreePart(resultant(f, f.derivative(name), name, { budget }), { budget }).totalDegree;
  });
  return lowest[degrees.indexOf(Math.min(...degrees))];
}

function turnAbout(axis: number, attempt: number): number[][] {
  const [a, b] = [5 + 2 * attempt, 2 + (attempt % 3)];
  const rows = [
    [a, b, 0],
    [-b, a, 0],
    [0, 0, 2 ** Math.round(Math.log2(a))],
  ];
  return rows.map((row) => row.map((_, i) => row[(i + 5 - axis) % 3]));
}

/** The rotation of an integer quaternion. */
function turnFreely(attempt: number): number[][] {
  const [a, b, c, d] = [3 + attempt, 2, 1 + ((attempt * attempt) % 5), attempt];
  return [
    [a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)],
    [2 * (b * c + a * d), a * a - b * b + c * c - d * d, 2 * (c * d - a * b)],
    [2 * (b * d - a * c), 2 * (c * d + a * b), a * a - b * b - c * c + d * d],
  ];
}

/** Ever more frames in which a rational surface is monic in w, so that no sheet is vertical or runs off to infinity. */
export function* frames(f: Polynomial, box: readonly ExactRange[], budget: Budget): Generator<Frame, never> {
  const axis = bestAxis(f, budget);
  for (let attempt = 0; ; attempt++) {
    const steps = axis === undefined ? turnFreely(attempt) : turnAbout(axis, attempt);
    const frame = new Frame(f, box, steps, 2 ** Math.round(Math.log2(square(steps[2])) / 2), budget);
    if (isMonicIn(frame.f, "w")) yield frame;
  }
}
