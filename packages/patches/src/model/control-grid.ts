// The control points of one surface as they were given: checked, rounded to doubles, and made exact only on demand.
import { TopoError } from "@topo/control";
import { toFraction, type Fraction, type Rational } from "@topo/polynomial";
import { NumberReader } from "./numbers";

type Rows<T> = readonly (readonly T[])[];

/** Within this factor of 1, products of a few coordinates and weights neither overflow nor lose digits to underflow. */
const RANGE = 1e60;

export const isInRange = (size: number): boolean => size > 1 / RANGE && size < RANGE;

export const invalid = (message: string): TopoError => new TopoError("invalid-problem", message);

export class ControlGrid {
  readonly rows: number;
  readonly columns: number;
  /** Four numbers to a point, row after row: three coordinates and a weight. */
  readonly given: Rational[] = [];
  /** The doubles nearest to those. */
  readonly values: number[] = [];
  /** For each point, whether its coordinates were given times its weight. */
  readonly isWeighted: boolean[] = [];
  /** Whether all the numbers are short, or ratios. */
  readonly isPlain: boolean;
  /** Whether all the weights are equal. */
  readonly isPolynomial: boolean = true;
  readonly #isFaithful: boolean;
  readonly #exact: Fraction[][] = [];

  constructor(points: Rows<readonly Rational[]>, weights: Rows<Rational> | undefined, name: string) {
    const isGrid = (rows: unknown): boolean =>
      Array.isArray(rows) &&
      rows.length === points.length &&
      [...rows].every((row) => Array.isArray(row) && row.length === points[0]?.length);
    if (!Array.isArray(points) || !isGrid(points) || points.length < 2 || points[0].length < 2)
      throw invalid(`${name} needs two or more rows of control points, all of one length, which is two or more`);
    if (weights !== undefined && !isGrid(weights)) throw invalid(`${name} needs one weight for each control point`);
    this.rows = points.length;
    this.columns = points[0].length;
    const reader = new NumberReader();
    for (let i = 0; i < this.rows; i++)
      for (let j = 0; j < this.columns; j++) {
        const point: readonly Rational[] = points[i][j];
        const isWeighted = !weights && point?.length === 4;
        const length = isWeighted ? 4 : 3;
        if (!Array.isArray(point) || point.length !== length)
          throw invalid(`control point [${i}][${j}] of ${name} needs ${length} numbers`);
        const weight = isWeighted ? point[3] : weights ? weights[i][j] : 1;
        this.given.push(point[0], point[1], point[2], weight);
        this.values.push(reader.read(point[0]), reader.read(point[1]), reader.read(point[2]), reader.read(weight));
        this.isWeighted.push(isWeighted);
        if (!(this.values[this.values.length - 1] > 0) && !toFraction(weight).gt(0))
          throw invalid(`the weight [${i}][${j}] of ${name} is not positive`);
      }
    this.isPlain = reader.isPlain;
    this.#isFaithful = reader.isFaithful;
    for (let at = 7; at < this.values.length && this.isPolynomial; at += 4)
      this.isPolynomial = this.hasSameNumber(at, this, 3);
  }

  /** x·w, y·w, z·w and w of every point, each within three roundings. */
  toWeighted(): Float64Array {
    const { values } = this;
    const net = new Float64Array(values.length);
    for (let at = 0; at < net.length; at += 4) {
      const factor = this.isWeighted[at >> 2] ? 1 : values[at + 3];
      for (let k = 0; k < 3; k++) net[at + k] = values[at + k] * factor;
      net[at + 3] = values[at + 3];
    }
    return net;
  }

  /** The same of one point, exactly. */
  exactPoint(index: number): Fraction[] {
    if (this.#exact[index]) return this.#exact[index];
    const point = this.given.slice(4 * index, 4 * index + 4).map(toFraction);
    const isReady = this.isWeighted[index] || this.given[4 * index + 3] === 1;
    return (this.#exact[index] = isReady ? point : point.map((x, k) => (k < 3 ? x.mul(point[3]) : x)));
  }

  /** Whether one of `given` is exactly one of another grid's. */
  hasSameNumber(at: number, other: ControlGrid, otherAt: number): boolean {
    if (this.values[at] !== other.values[otherAt]) return false;
    if ((this.#isFaithful && other.#isFaithful) || this.given[at] === other.given[otherAt]) return true;
    return toFraction(this.given[at]).equals(toFraction(other.given[otherAt]));
  }

  /** Whether two points were given alike. If so they are one point in space, though their weights may differ. */
  hasSamePoint(index: number, other: ControlGrid, otherIndex: number): boolean {
    const count = this.isWeighted[index] || other.isWeighted[otherIndex] ? 4 : 3;
    for (let k = 0; k < count; k++) if (!this.hasSameNumber(4 * index + k, other, 4 * otherIndex + k)) return false;
    return this.isWeighted[index] === other.isWeighted[otherIndex] || this.given[4 * index + 3] === 1;
  }
}
