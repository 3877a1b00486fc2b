// The components of an oriented manifold surface, which most meshes are. Counting finds them far sooner than homology does.
import type { Complex } from "./complex";
import type { UnionFind } from "./union-find";

/** For each component, at its least vertex: six times its Euler characteristic, and its boundary circles. */
export interface ManifoldTallies {
  sixfold: Int32Array;
  boundaries: Int32Array;
}

/** For each vertex, from `starts[vertex]` on: the two other corners of each of its triangles, in their order. */
function starsOf({ triangles, vertexCount }: Complex): { starts: Int32Array; pairs: Int32Array } {
  const starts = new Int32Array(vertexCount + 1);
  for (let i = 0; i < triangles.length; i++) starts[triangles[i]] += 2;
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
  const pairs = new Int32Array(2 * triangles.length);
  for (let i = 0; i < triangles.length; i += 3)
    for (let k = 0, a = triangles[i + 1], b = triangles[i + 2]; k < 3; k++) {
      const vertex = triangles[i + k];
      const at = (starts[vertex] -= 2);
      pairs[at] = a;
      pairs[at + 1] = b;
      a = b;
      b = vertex;
    }
  return { starts, pairs };
}

/**
 * Undefined unless the triangles at each vertex are one fan, in which each shares its last side with the first side of
 * the next. `sets` are the components.
 */
export function tallyManifold(complex: Complex, sets: UnionFind): ManifoldTallies | undefined {
  const { vertexCount, edges, triangles } = complex;
  if (edges.length || !triangles.length) return undefined;
  const { starts, pairs } = starsOf(complex);
  const sixfold = new Int32Array(vertexCount);
  /** For each neighbour, the vertex whose fan last left it, where that went, and the vertex whose fan last reached it. */
  const marks = new Int32Array(3 * vertexCount).fill(-1);
  const alongRim = new Int32Array(vertexCount).fill(-1);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = starts[vertex];
    const end = starts[vertex + 1];
    if (first === end) return undefined;
    for (let at = first; at < end; at += 2) {
      const a = pairs[at];
      const b = pairs[at + 1];
      if (marks[3 * a] === vertex || marks[3 * b + 2] === vertex || a === b) return undefined;
      marks[3 * a] = marks[3 * b + 2] = vertex;
      marks[3 * a + 1] = b;
    }
    let start = pairs[first];
    for (let at = first; at < end; at += 2)
      if (marks[3 * pairs[at] + 2] !== vertex) alongRim[vertex] = start = pairs[at];
    let count = 1;
    for (let a = marks[3 * start + 1]; a !== start && marks[3 * a] === vertex; a = marks[3 * a + 1]) count++;
    if (2 * count !== end - first) return undefined;
    // A vertex, half of each of its edges, and a third of each of its triangles.
    sixfold[sets.find(vertex)] += (alongRim[vertex] < 0 ? 6 : 3) - count;
  }
  const boundaries = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (alongRim[vertex] >= 0) boundaries[sets.find(vertex)]++;
    for (let at = vertex, next; (next = alongRim[at]) >= 0; at = next) alongRim[at] = -1;
  }
  return { sixfold, boundaries };
}
