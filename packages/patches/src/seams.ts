import type { Part } from "./piece";

export const isOnBorder = (vertex: readonly number[]): boolean => vertex.some((x) => x === 0 || x === 1);

interface Seam {
  /** The numbers of the vertices on it, by their parameter along it. */
  stops: Map<number, number>;
  spans: { part: Part; ends: number[][]; at: number[] }[];
}

/** Draws once each curve that runs along a seam, which the patches on both sides have found with their own vertices. */
export class Seams {
  readonly #seams = new Map<string, Seam>();

  constructor(private readonly isModel: boolean) {}

  note(part: Part, numbers: readonly number[]): void {
    part.piece.vertices.forEach((vertex, i) => {
      for (const { seam, at } of this.#through(part, vertex)) seam.stops.set(numbers[i], at);
    });
  }

  /** Whether an edge lies in a seam, and so is kept here. */
  take(part: Part, from: number[], to: number[]): boolean {
    const others = this.#through(part, to);
    if (!others.length) return false;
    return this.#through(part, from).some(({ seam, at, side }) => {
      const other = others.find((end) => end.side === side);
      return other && other.at !== at && seam.spans.push({ part, ends: [from, to], at: [at, other.at] });
    });
  }

  *edges(): Generator<[Part, from: number[], to: number[], start: number, end: number]> {
    for (const { stops, spans } of this.#seams.values()) {
      const sorted = [...stops].sort((a, b) => a[1] - b[1]);
      for (let i = 1; spans.length && i < sorted.length; i++) {
        const [[start, low], [end, high]] = [sorted[i - 1], sorted[i]];
        const span = spans.find(({ at }) => Math.min(...at) < (low + high) / 2 && (low + high) / 2 < Math.max(...at));
        if (!span) continue;
        const { part, ends, at } = span;
        const point = (t: number): number[] =>
          ends[0].map((x, k) => x + ((t - at[0]) / (at[1] - at[0])) * (ends[1][k] - x));
        yield [part, point(low), point(high), start, end];
      }
    }
  }

  #through({ patches, owners }: Part, vertex: readonly number[]): { seam: Seam; at: number; side: number }[] {
    if (!this.isModel || !isOnBorder(vertex)) return [];
    return vertex.flatMap((x, axis) => {
      if (x !== 0 && x !== 1) return [];
      const { key, reversed, collapsed } = patches[axis >> 1].borders[2 * (axis & 1) + x];
      const name = `${axis >> 1}|${key}|${owners[1 - (axis >> 1)]}`;
      const seam = this.#seams.get(name) ?? { stops: new Map(), spans: [] };
      this.#seams.set(name, seam);
      return collapsed ? [] : { seam, at: reversed ? 1 - vertex[axis ^ 1] : vertex[axis ^ 1], side: 2 * axis + x };
    });
  }
}
