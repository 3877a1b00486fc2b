// A hash of points in space, which finds those near a given one in constant time.

/** A cell is this many radii wide, so that most searches look in one only. */
const CELL = 16;
/** Keeps round coordinates away from the walls of cells. */
const OFFSET = 0.382;

const NONE: readonly never[] = [];

export class PointGrid<T> {
  readonly #cells = new Map<number, T[]>();
  readonly #scale: number;

  constructor(radius: number) {
    this.#scale = 1 / (CELL * radius);
  }

  add(point: ArrayLike<number>, at: number, item: T): void {
    const key = hash(this.#cell(point[at], 0), this.#cell(point[at + 1], 0), this.#cell(point[at + 2], 0));
    const items = this.#cells.get(key);
    if (items) items.push(item);
    else this.#cells.set(key, [item]);
  }

  /** All that were added within the radius, and perhaps others. */
  near(point: ArrayLike<number>, at: number): readonly T[] {
    const x = this.#cell(point[at], -1);
    const y = this.#cell(point[at + 1], -1);
    const z = this.#cell(point[at + 2], -1);
    const dx = this.#cell(point[at], 1) > x ? 1 : 0;
    const dy = this.#cell(point[at + 1], 1) > y ? 1 : 0;
    const dz = this.#cell(point[at + 2], 1) > z ? 1 : 0;
    let found: readonly T[] = NONE;
    for (let i = 0; i <= dx; i++)
      for (let j = 0; j <= dy; j++)
        for (let k = 0; k <= dz; k++) {
          const items = this.#cells.get(hash(x + i, y + j, z + k));
          if (items) found = found.length ? found.concat(items) : items;
        }
    return found;
  }

  #cell(x: number, radii: number): number {
    return Math.floor(x * this.#scale + (OFFSET + radii / CELL));
  }
}

/** Of 30 bits, which engines store without a box. */
const hash = (x: number, y: number, z: number): number =>
  (Math.imul(x | 0, 0x9e3779b1) + Math.imul(y | 0, 0x85ebca77) + Math.imul(z | 0, 0xc2b2ae3d)) >> 2;
