// What a program answers to a job on models, in figures that two programs can be compared by, and whether it is right.
import type { PatchProblem } from "@topo/topo";
import type { Summary } from "../cases";

export interface Figures {
  components: number;
  loops: number;
  /** The components that have an edge and no end. */
  closed: number;
  length: number;
}

export interface Job {
  id: string;
  problem: PatchProblem;
  /** Without it, the peer is held to our certified answer. `mostPieces` bounds the components and loops together. */
  expect?: Partial<Figures> & { mostPieces?: number; mayBeUnproved?: boolean };
}

/** The time in ms; and the figures, or else why there are none. */
export interface Answer {
  time: number;
  figures?: Figures;
  summary?: Summary;
  isUnproved?: boolean;
  failure?: string;
}

/** Lengths must agree to this share, and a point's may be this much. */
const [LENGTH, POINT] = [0.005, 1e-6];

export function figuresOf(vertexCount: number, edges: readonly number[][], length: number): Figures {
  const parents = Array.from({ length: vertexCount }, (_, i) => i);
  const degrees = parents.map(() => 0);
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  for (const [a, b] of edges) {
    parents[rootOf(a)] = rootOf(b);
    degrees[a]++;
    degrees[b]++;
  }
  const components = parents.filter((parent, i) => parent === i).length;
  const open = new Set(degrees.flatMap((degree, i) => (degree < 2 ? rootOf(i) : [])));
  return { components, loops: edges.length - vertexCount + components, closed: components - open.size, length };
}

/** "right", or what is not. */
export function judge({ figures, isUnproved, failure = "no answer" }: Answer, expect: Job["expect"]): string {
  if (!figures) return failure;
  if (!expect) return isUnproved ? "unproved" : "not judged";
  const { length = figures.length, mostPieces = Infinity, mayBeUnproved } = expect;
  const faults = [
    ...(["components", "loops", "closed"] as const).flatMap((name) =>
      (expect[name] ?? figures[name]) === figures[name] ? [] : `${name} ${figures[name]}`,
    ),
    ...(figures.components + figures.loops > mostPieces ? [`pieces ${figures.components + figures.loops}`] : []),
    ...(Math.abs(figures.length - length) <= LENGTH * length + POINT
      ? []
      : [`length ${figures.length.toPrecision(4)}`]),
  ];
  return faults.length ? `wrong: ${faults.join(", ")}` : isUnproved && !mayBeUnproved ? "unproved" : "right";
}

/** Of a job's answers in two passes, the quicker; but a failure is quick for no merit. */
export const better = (a: Answer, b: Answer): Answer =>
  !a.failure === !b.failure ? (b.time < a.time ? b : a) : a.failure ? b : a;
