// The connected components of a complex, with their Betti numbers and, for manifolds, their genus.
import { following, type Complex } from "./complex";
import { tallyManifold } from "./manifold";
import { degrees, polylines, type Polyline } from "./polylines";
import { UnionFind } from "./union-find";

export interface Component {
  /** Its least vertex; for a lone point, its only one. */
  vertex: number;
  /** Betti numbers, with coefficients mod 2: 1, the independent loops, and the enclosed voids. */
  betti: [number, number, number];
  /** The edges that lie in no triangle. */
  polylines: Polyline[];
  /** For a manifold surface: the number of handles. */
  genus?: number;
  /** For a manifold surface: the number of boundary circles. */
  boundaries?: number;
}

/** Calls `visit` once for each edge of a triangle, with the corners at which its sides start: the first `count` of the list. */
function forEachEdge(
  { triangles, vertexCount }: Complex,
  visit: (corners: readonly number[], count: number) => void,
): void {
  const first = new Int32Array(vertexCount).fill(-1);
  const next = new Int32Array(triangles.length);
  const greater = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const a = triangles[corner];
    const b = triangles[following(corner)];
    greater[corner] = Math.max(a, b);
    next[corner] = first[Math.min(a, b)];
    first[Math.min(a, b)] = corner;
  }
  const corners: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++)
    for (let corner = first[vertex]; corner >= 0; corner = next[corner]) {
      const end = greater[corner];
      if (end < 0) continue;
      let count = 0;
      for (let other = corner; other >= 0; other = next[other])
        if (greater[other] === end) {
          corners[count++] = other;
          greater[other] = -1;
        }
      visit(corners, count);
    }
}

/** The members of just one of two rising lists. */
function sumModTwo(a: readonly number[], b: readonly number[]): number[] {
  const sum: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; )
    if (j === b.length || a[i] < b[j]) sum.push(a[i++]);
    else if (i === a.length || b[j] < a[i]) sum.push(b[j++]);
    else [i, j] = [i + 1, j + 1];
  return sum;
}

/** The connected components. Polylines stop at `stops` too. */
export function components(complex: Complex, stops: Iterable<number> = []): Component[] {
  const { vertexCount, edges, triangles } = complex;
  const sets = new UnionFind(vertexCount);
  for (let i = 0; i < edges.length; i += 2) sets.unite(edges[i], edges[i + 1]);
  for (let i = 0; i < triangles.length; i += 3) {
    sets.unite(triangles[i], triangles[i + 1]);
    sets.unite(triangles[i], triangles[i + 2]);
  }

  const tallies = tallyManifold(complex, sets);
  if (!tallies) return byHomology(complex, sets, stops);
  const found: Component[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (sets.find(vertex) !== vertex) continue;
    const [euler, boundaries] = [tallies.sixfold[vertex] / 6, tallies.boundaries[vertex]];
    const voids = boundaries ? 0 : 1;
    const genus = (2 - euler - boundaries) / 2;
    found.push({ vertex, betti: [1, 1 + voids - euler, voids], polylines: [], genus, boundaries });
  }
  return found;
}

/** For any complex, whose components are the `sets`. */
function byHomology(complex: Complex, sets: UnionFind, stops: Iterable<number>): Component[] {
  const { vertexCount, edges, triangles } = complex;
  // Tallies are kept at each component's least vertex.
  const [euler, voids, boundaries, flaws] = [0, 0, 0, 0].map(() => new Int32Array(vertexCount));
  const [sheets, fans, rims] = [triangles.length / 3, triangles.length, vertexCount].map((size) => new UnionFind(size));
  const constraints: number[][] = [];
  const onRim = new Set<number>();
  forEachEdge(complex, (corners, count) => {
    const a = corners[0];
    const root = sets.find(triangles[a]);
    euler[root]--;
    if (count === 2) {
      const b = corners[1];
      sheets.unite((a / 3) | 0, (b / 3) | 0);
      const opposed = triangles[a] !== triangles[b];
      fans.unite(a, opposed ? following(b) : b);
      fans.unite(following(a), opposed ? b : following(b));
      return;
    }
    constraints.push(corners.slice(0, count).map((corner) => (corner / 3) | 0));
    if (count > 2) flaws[root]++;
    else rims.unite(triangles[a], triangles[following(a)]);
    onRim.add(triangles[a]).add(triangles[following(a)]);
  });

  // A 2-cycle is a set of whole sheets that meets every other edge an even number of times.
  const borders = new Map<number, number[]>();
  for (let t = 0; t < triangles.length / 3; t++) {
    euler[sets.find(triangles[3 * t])]++;
    if (sheets.find(t) === t) borders.set(t, []);
  }
  constraints.forEach((constraint, edge) => {
    for (const t of constraint) {
      const border = borders.get(sheets.find(t)) as number[];
      if (border.at(-1) === edge) border.pop();
      else border.push(edge);
    }
  });
  // Each border is reduced by those before it, as in persistent homology. Kept sparse, that takes nearly linear time.
  const pivots: number[][] = Array(constraints.length);
  for (const [t, given] of borders) {
    let border = given;
    for (let pivot; border.length && (pivot = pivots[border[border.length - 1]]); ) border = sumModTwo(border, pivot);
    if (border.length) pivots[border[border.length - 1]] = border;
    else voids[sets.find(triangles[3 * t])]++;
  }

  const fanCounts = new Int32Array(vertexCount);
  for (let corner = 0; corner < triangles.length; corner++)
    if (fans.find(corner) === corner) fanCounts[triangles[corner]]++;
  degrees(complex).forEach((degree, vertex) => {
    euler[sets.find(vertex)]++;
    if (degree || fanCounts[vertex] !== 1) flaws[sets.find(vertex)]++;
  });
  for (let i = 0; i < edges.length; i += 2) euler[sets.find(edges[i])]--;
  for (const vertex of onRim) if (rims.find(vertex) === vertex) boundaries[sets.find(vertex)]++;

  const byRoot = new Map<number, Component>();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (sets.find(vertex) !== vertex) continue;
    const manifold = !flaws[vertex] && {
      genus: (2 - euler[vertex] - boundaries[vertex]) / 2,
      boundaries: boundaries[vertex],
    };
    byRoot.set(vertex, {
      vertex,
      betti: [1, 1 + voids[vertex] - euler[vertex], voids[vertex]],
      polylines: [],
      ...manifold,
    });
  }
  for (const line of polylines(complex, stops)) byRoot.get(sets.find(line.vertices[0]))?.polylines.push(line);
  return [...byRoot.values()];
}

/** The Betti numbers of the whole complex, with coefficients mod 2. */
export function betti(complex: Complex): [number, number, number] {
  return components(complex).reduce<[number, number, number]>(
    ([a, b, c], part) => [a + 1, b + part.betti[1], c + part.betti[2]],
    [0, 0, 0],
  );
}
