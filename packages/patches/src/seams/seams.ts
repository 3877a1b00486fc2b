// Joins the pieces of a model by incidence: a point or a run in a border must be found in every face of that border, and
// is then drawn once. Where one is missing, that place is unproved. Proof: docs/proofs/patches.md#stitching.
import type { Bounds } from "@topo/complex";
import { UnionFind } from "@topo/complex/internal";
import type { Budget } from "@topo/control";
import type { Part } from "../model/piece";
import type { Shell } from "../model/shell";
import type { CurveKind } from "../paths/path";
import { beadsOf, threadBeads, type Bead } from "./beads";
import { cutRun, passesThrough, pointAt, runsOf, type Run } from "./runs";
import { EXACT_RADIUS, Stars, isNear, maskOf, type Place } from "./stars";

const EXACT_RADII = Array<number>(4).fill(EXACT_RADIUS);

/** Images of points that are still matched once the time is up: enough for all the borders of a usual model. */
const MOST_LATE_IMAGES = 200_000;
const IMAGE_WORK = 10;

/** What a part has in its borders. */
interface Rim {
  part: Part;
  /** Its vertices there, but for those inside runs. Nodes are numbered through all the parts, in order. */
  nodes: (Place & { node: number })[];
  runs: Run[];
}

const swap = <T>(list: readonly T[]): T[] => [...list.slice(list.length / 2), ...list.slice(0, list.length / 2)];

const swapped = ({ owners, at, radius, mask }: Place): Place => ({
  owners: swap(owners),
  at: swap(at),
  radius: swap(radius),
  mask: (mask >> 4) | ((mask & 15) << 4),
});

export class Seams {
  /** Where the joining is not proved, and of those, how many are where two pieces disagree. */
  readonly unproved: { box: Bounds; owners: number[] }[] = [];
  mismatches = 0;
  /** The runs to draw, and for each part, its other edges. */
  readonly runs: Run[];
  readonly edges: number[][][] = [];
  /** Nodes that are no points of the result unless an edge reaches them. */
  readonly spare = new Set<number>();
  /** The guessed edges along curves of tangency. */
  readonly threads: [Bead, Bead][];
  readonly #sets: UnionFind;
  readonly #stars: Stars[];
  readonly #rims = new Map<string, Rim>();
  readonly #budget: Budget;
  #lateImages = 0;

  constructor(
    parts: readonly Part[],
    shells: readonly Shell[],
    private readonly kind: CurveKind["kind"],
    budget: Budget,
  ) {
    this.#budget = budget.unhurried();
    this.#sets = new UnionFind(parts.reduce((sum, { piece }) => sum + piece.vertices.length, 0));
    this.#stars = shells.map((shell) => new Stars(shell));
    let first = 0;
    const beads: Bead[] = [];
    for (const part of parts) {
      this.edges.push(part.piece.vertices.length || part.piece.unproved.length ? this.#enter(part, first) : []);
      if (part.piece.chains) beads.push(...beadsOf(part, first));
      first += part.piece.vertices.length;
    }
    this.threads = threadBeads(beads, (a, b) => this.#sets.unite(a, b));
    const rims = [...this.#rims.values()];
    for (const rim of rims) for (const node of rim.nodes.slice()) this.#match(node);
    this.runs = this.#chooseRuns(rims.flatMap(({ runs }) => runs));
  }

  /** The first node that is the same point. */
  find(node: number): number {
    return this.#sets.find(node);
  }

  /** Notes what a part has in its borders, and gives its other edges. */
  #enter(part: Part, first: number): number[][] {
    const { owners, piece } = part;
    const { vertices, radii } = piece;
    const masks = vertices.map(maskOf);
    for (const bead of piece.chains?.flat() ?? []) masks[bead] = 0;
    const poles = owners.reduce((mask, face, k) => mask | (this.#stars[k].poleMask(face) << (4 * k)), 0);
    const [inner, along] = [[] as number[][], [] as number[][]];
    const degrees = new Uint32Array(vertices.length);
    for (const edge of piece.edges) {
      const [a, b] = edge;
      const common = masks[a] & masks[b];
      const isAtCorner = (common & 3 && common & 12) || (common & 48 && common & 192);
      degrees[a]++;
      degrees[b]++;
      if (common & poles || isAtCorner) this.#sets.unite(first + a, first + b);
      else (common ? along : inner).push(edge);
    }
    const isStop = (vertex: number): boolean =>
      degrees[vertex] !== 2 || !!radii?.[vertex] || piece.singular.includes(vertex);
    const runs = along.length ? runsOf(part, along, masks, first, isStop) : [];
    const ends = new Set(runs.flatMap((run) => run.ends));
    for (const edge of along) for (const vertex of edge) if (!ends.has(first + vertex)) this.spare.add(first + vertex);
    const nodes: Rim["nodes"] = [];
    masks.forEach((mask, i) => {
      if (mask && !this.spare.has(first + i))
        nodes.push({ node: first + i, owners, at: vertices[i], radius: radii?.[i] ?? EXACT_RADII, mask });
    });
    this.#rims.set(`${owners}`, { part, nodes, runs });
    return inner;
  }

  /** The same point in each part that should have it, in one or both orders; and whether it only pairs a point with itself. */
  #starOf({ owners, at, radius }: Omit<Place, "mask">): { images: Place[][]; isTrivial: boolean } {
    if (this.#lateImages > MOST_LATE_IMAGES) {
      this.#report({ owners, at, radius: at.map(() => Infinity) });
      return { images: [], isTrivial: false };
    }
    const [own, other] = owners.map((face, k) => {
      const point = at.slice(2 * k, 2 * k + 2);
      if (this.#stars[k].isLoose(face, point)) this.#report({ owners, at, radius });
      return this.#stars[k].of(face, point, radius.slice(2 * k, 2 * k + 2));
    });
    // Where n faces of each model meet, n² parts each have n² images.
    const count = own.length * (other?.length ?? 1);
    this.#budget.spend(IMAGE_WORK * count);
    if (this.#budget.runningOut) this.#lateImages += count;
    if (!other) return { images: own.map((place) => [place]), isTrivial: false };
    const pairs = own.flatMap((a) =>
      other.map((b) => ({
        owners: [a.owners[0], b.owners[0]],
        at: [...a.at, ...b.at],
        radius: [...a.radius, ...b.radius],
        mask: a.mask | (b.mask << 4),
      })),
    );
    if (this.kind !== "self-intersection") return { images: pairs.map((place) => [place]), isTrivial: false };
    return {
      images: pairs.map((place) => [place, swapped(place)].filter(({ owners: [i, j] }) => i <= j)),
      isTrivial: own.some((a) =>
        other.some((b) => a.owners[0] === b.owners[0] && a.mask === b.mask && isNear(a, b.at, b.radius)),
      ),
    };
  }

  #match(source: Rim["nodes"][0]): void {
    const { images, isTrivial } = this.#starOf(source);
    if (isTrivial) this.spare.add(source.node);
    for (const orders of images) {
      const rim = this.#rims.get(`${orders[0].owners}`);
      const found = (rim?.nodes ?? []).filter(({ at, radius, mask }) =>
        orders.some((image) => !(image.mask & ~mask) && isNear(image, at, radius)),
      );
      for (const { node } of found) this.#sets.unite(source.node, node);
      let cuts = 0;
      for (const image of orders)
        for (const run of rim?.runs.slice() ?? []) {
          if (!passesThrough(run, image) || run.ends.some((end) => found.some(({ node }) => node === end))) continue;
          rim?.runs.push(cutRun(run, image, source.node));
          rim?.nodes.push({ ...image, mask: run.mask, node: source.node });
          cuts++;
        }
      const count = new Set(found.map(({ node }) => node)).size + cuts;
      const mayRepeat = rim?.part.piece.repeats || orders[0].radius.includes(Infinity);
      if (!isTrivial && (!count || (count > 1 && !mayRepeat))) this.#disagree(source, orders[0]);
    }
  }

  /** One of each set of runs that are the same. None of a seam in a self-intersection, or of one inside an area. */
  #chooseRuns(runs: readonly Run[]): Run[] {
    const sets = new UnionFind(runs.length);
    const indices = new Map(runs.map((run, i) => [run, i]));
    const hasEnds = ({ ends }: Run, a: number, b: number): boolean =>
      this.find(ends[0]) === a && this.find(ends[1]) === b;
    const trivial = new Set<Run>();
    runs.forEach((run, i) => {
      const { points, lead, part } = run;
      const [a, b] = run.ends.map((end) => this.find(end));
      const { point: at } = pointAt(run, (points[0][lead] + points[points.length - 1][lead]) / 2);
      const source = { owners: part.owners, at, radius: at.map(() => part.tolerance) };
      const { images, isTrivial } = this.#starOf(source);
      if (isTrivial) return void trivial.add(run);
      for (const orders of images) {
        const found = (this.#rims.get(`${orders[0].owners}`)?.runs ?? []).filter(
          (other) =>
            (hasEnds(other, a, b) || hasEnds(other, b, a)) && orders.some((image) => passesThrough(other, image)),
        );
        for (const other of found) sets.unite(i, indices.get(other) as number);
        if (!found.length)
          this.#disagree({ ...source, radius: points[0].map((x, k) => Math.abs(x - at[k])) }, orders[0]);
      }
    });
    return sets.groups(runs).flatMap((same) => {
      // A piece that repeats has a run once for each of its patches whose border that is, and lies on one side of it.
      const inAreas = same.filter(({ part }) => part.piece.isArea);
      const areas = inAreas.filter(
        ({ part }, i) => !part.piece.repeats || inAreas.findIndex((run) => run.part === part) === i,
      ).length;
      if (!trivial.has(same[0]) && (!areas || areas & 1)) return [same[0]];
      for (const { ends } of same) for (const end of ends) this.spare.add(end);
      return [];
    });
  }

  #disagree(source: Omit<Place, "mask">, image: Place): void {
    // A silhouette may end at any crease.
    if (this.kind === "silhouette") return;
    const isReported = [source, image].some(({ owners, at, radius }) =>
      this.#rims
        .get(`${owners}`)
        ?.part.piece.unproved.some((box) =>
          box.every(([low, high], k) => at[k] + radius[k] >= low && at[k] - radius[k] <= high),
        ),
    );
    if (isReported) return;
    this.mismatches++;
    this.#report(source);
  }

  #report({ owners, at, radius }: Omit<Place, "mask">): void {
    const box = at.map((x, k): Bounds[0] => [Math.max(0, x - radius[k]), Math.min(1, x + radius[k])]);
    if (`${this.unproved.at(-1)?.box}|${this.unproved.at(-1)?.owners}` !== `${box}|${owners}`)
      this.unproved.push({ box, owners });
  }
}
