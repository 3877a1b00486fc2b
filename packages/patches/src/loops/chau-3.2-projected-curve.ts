// Chau and others, §3.2, "Application to the intersection problem": the topology of the plane curve R(x, y) = 0 in the
// unit square, and its points. Vertical lines through its turning, singular and boundary points cut it into arcs, each the
// graph of a function. Every point is a root that is isolated exactly, so no arc is taken for its neighbour.
import type { Budget } from "@topo/control";
import { denseCoefficients, isolate, type IsolatedRoot } from "@topo/descartes/internal";
import { bitLength } from "@topo/interval/internal";
import { Polynomial, divideExactly, gcd, resultant, squareFreePart } from "@topo/polynomial";
import { unitBox, withoutBorders } from "../model/patch-equations";
import { unitRoots } from "./numerics/unit-roots";

/** Arcs end within 2^−BITS of a line. Even where x varies as y⁴, that is within 10⁻⁹ of the point that they tend to. */
const BITS = 128;
const ONE = 1n << BigInt(BITS);
/** Critical values closer than this have no double between them to speak of, and are one line. */
const SAME_LINE = 1e-14;
/** A value that was found in doubles is taken for an exact one this near. */
const SAME_CUT = 1e-11;
/** A lone point lies within this of an extreme of R on its line, by R's value and curvature there. */
const LONE = 1e-7;

/** A vertical line, and values of x just beside it, times `ONE`. */
interface Line {
  x: number;
  before: bigint;
  after: bigint;
}

/** A smooth arc, as t goes from 0 to 1. */
export interface Arc {
  at(t: number): number[];
  /** The x of the line at each end. Arcs can meet only where these are equal. */
  lines: number[];
}

/** It slows to a halt at both ends, where an arc may turn as a square root does. */
const ease = (t: number): number => t * t * (3 - 2 * t);

const scaled = (x: number): bigint => BigInt(Math.round(x * 2 ** BITS));

const lineAt = (x: number): Line => ({ x, before: scaled(x) - 1n, after: scaled(x) + 1n });

/** The lines at the roots in [0, 1] of a polynomial in one variable. */
function linesAt(p: Polynomial, budget: Budget): Line[] {
  return isolate(denseCoefficients(squareFreePart(p, { budget })), unitBox(1)[0], budget).map((root) => {
    const { low, high, denominator } = root.refine(BITS, budget).range;
    return { x: root.toNumber(budget), before: (low * ONE) / denominator - 1n, after: (high * ONE) / denominator + 2n };
  });
}

/** In order from 0 to 1, with those that doubles cannot tell apart as one. */
function inOrder(exact: readonly Line[], cuts: readonly number[]): Line[] {
  const all = [lineAt(0), lineAt(1), ...exact];
  for (const cut of cuts)
    if (cut > 0 && cut < 1 && all.every(({ x }) => Math.abs(x - cut) > SAME_CUT)) all.push(lineAt(cut));
  const lines: Line[] = [];
  for (const line of all.sort((a, b) => a.x - b.x)) {
    const last = lines.at(-1);
    if (!last || line.x - last.x > SAME_LINE) lines.push({ ...line });
    else {
      if (line.before < last.before) last.before = line.before;
      if (line.after > last.after) last.after = line.after;
    }
  }
  return lines;
}

/** A polynomial on the line at x / `ONE`, as integer coefficients in y. `columns` are its coefficients in y, each in x. */
function onLine(columns: readonly bigint[][], x: bigint, budget: Budget): bigint[] {
  let bits = BigInt(BITS);
  while (bits && !(x & 255n)) [x, bits] = [x >> 8n, bits - 8n];
  const degree = Math.max(...columns.map(({ length }) => length)) - 1;
  budget.spend(5 * degree * columns.length);
  const values = columns.map((column) =>
    column.reduceRight((sum, c, i) => sum * x + (c << (bits * BigInt(degree - i))), 0n),
  );
  while (values.at(-1) === 0n) values.pop();
  return values;
}

export class ProjectedCurve {
  /** The values of x at which the whole line is part of the curve. */
  readonly #verticals: Line[];
  readonly #critical: Line[];
  /** Of the curve without its vertical lines. */
  readonly #columns: bigint[][];

  /** From a square-free polynomial. */
  constructor(
    curve: Polynomial,
    private readonly budget: Budget,
  ) {
    const y = curve.variables[1];
    const content = curve.coefficientsIn(y).reduce((p, q) => (p.isConstant && !p.isZero ? p : gcd(p, q, { budget })));
    const rest = divideExactly(curve, content, { budget }) as Polynomial;
    const [inner] = withoutBorders([rest], budget);
    const events = [
      resultant(inner, inner.derivative(y), y, { budget }),
      ...[0, 1].map((side) => inner.substitute(y, side, budget)),
    ];
    this.#columns = rest.coefficientsIn(y).map(denseCoefficients);
    this.#verticals = linesAt(content, budget);
    this.#critical = [...this.#verticals, ...events.flatMap((p) => linesAt(p, budget))];
  }

  /** The x of its turning, singular and boundary points, and some more. */
  get criticalValues(): number[] {
    return this.#critical.map(({ x }) => x);
  }

  /** The arcs that are not vertical. They are also cut at the values `cuts`, and at the roots of `events`. */
  arcs(cuts: readonly number[], events: readonly Polynomial[] = []): Arc[] {
    const lines = inOrder([...this.#critical, ...events.flatMap((p) => linesAt(p, this.budget))], cuts);
    return lines.slice(1).flatMap((right, i) => this.#arcsBetween(lines[i], right));
  }

  /** The vertical arcs. Each line is cut at the y of those of some points that are on it. */
  verticalArcs(points: readonly number[][]): Arc[] {
    const lines = inOrder(this.#critical, []);
    return this.#verticals.flatMap((vertical) => {
      const { x } = lines.findLast((line) => line.x <= vertical.x) as Line;
      const own = points.filter((point) => Math.abs(point[0] - x) <= SAME_CUT).map(([, y]) => y);
      const levels = inOrder([], own).map((level) => level.x);
      return levels.slice(1).map((high, i) => ({
        at: (t: number) => [x, levels[i] + (high - levels[i]) * ease(t)],
        lines: [x, x],
      }));
    });
  }

  /** The points of the critical lines at which R has a multiple root. A point that is on no arc is among them. */
  multiplePoints(): number[][] {
    const { budget } = this;
    return inOrder(this.#critical, []).flatMap(({ x, after }) => {
      const values = onLine(this.#columns, after, budget);
      if (values.length < 3) return [];
      const p = Polynomial.fromCoefficients("y", values);
      const slope = p.derivative("y");
      return unitRoots(slope, budget).flatMap((y) => {
        const [height, bend] = [p, slope.derivative("y")].map((own) => bitsAt(denseCoefficients(own), y));
        return height - bend < 2 * Math.log2(LONE) ? [[x, y]] : [];
      });
    });
  }

  /** Between two neighbouring lines the roots in y keep their number and their order, so arc k is root k. */
  #arcsBetween(left: Line, right: Line): Arc[] {
    const fibres = new Map<number, IsolatedRoot[]>();
    const abscissa = (t: number): number => (t === 1 ? right.x : left.x + (right.x - left.x) * ease(t));
    const fibre = (t: number): IsolatedRoot[] => {
      const x = scaled(abscissa(t));
      const inside = !t || x < left.after ? left.after : t === 1 || x > right.before ? right.before : x;
      const roots = fibres.get(t) ?? isolate(onLine(this.#columns, inside, this.budget), unitBox(1)[0], this.budget);
      fibres.set(t, roots);
      return roots;
    };
    return fibre(0.5).map((_, k) => ({
      at: (t) => [abscissa(t), fibre(t)[k].toNumber(this.budget)],
      lines: [left.x, right.x],
    }));
  }
}

/** About the logarithm to base 2 of a polynomial's size at y. */
function bitsAt(p: readonly bigint[], y: number): number {
  const at = BigInt(Math.round(y * 2 ** 60));
  const value = p.reduceRight((sum, c, i) => sum * at + (c << BigInt(60 * (p.length - 1 - i))), 0n);
  return value ? bitLength(value) - 60 * (p.length - 1) : -Infinity;
}
