import type { AlgebraicPoint } from "@topo/algebraic";
import { Fibres, between, formRange, realZeros } from "@topo/algebraic/internal";
import type { Budget } from "@topo/control";
import { Ideal } from "@topo/groebner";
import { ExactRange } from "@topo/interval";
import type { Polynomial } from "@topo/polynomial";
import { Fibre } from "./fibre";
import { checkSheets, curveParts, isSingular } from "./parts";
import { project, type Projection } from "./projection";
import { analyse, type Event, type Station } from "./station";

/** The arcs between two events. Each is the graph of a smooth function of s, and lies in the box or out of it. */
export interface Gap {
  middle: Fibre;
  inside: boolean[];
}

/** A curve cut into arcs by the values of one linear form. */
export interface Arcs {
  curve: Ideal;
  projection: Projection;
  /** For each event; none where nothing in the box lies over it. */
  stations: (Station | undefined)[];
  /** Gap i lies between events i and i + 1. */
  gaps: Gap[];
}

/** The exact structure of a real curve in a box. */
export interface Sweep {
  arcs?: Arcs;
  /** The points in the box that are components of the complex set. */
  isolated: { point: AlgebraicPoint; singular: boolean }[];
}

/** For square-free rational equations. It throws `not-a-curve` where they vanish on a surface in the box. */
export function sweep(equations: readonly Polynomial[], box: readonly ExactRange[], budget: Budget): Sweep {
  const ideal = new Ideal(equations, { proof: true });
  if (equations.some((p) => p.isConstant)) return { isolated: [] };
  for (let attempt = 0; ; attempt++) {
    const parts = curveParts(ideal, box, attempt, budget);
    if (!parts) continue;
    budget.begin("finding the special points");
    const arcs = parts.curve && cut(parts.curve, box, attempt, budget);
    if (parts.curve && !arcs) continue;
    if (arcs)
      checkSheets(
        parts.sheets,
        arcs.projection.forms[0],
        arcs.gaps.flatMap(({ middle, inside }) => (inside.includes(true) ? [middle.s] : [])),
        box,
        budget,
      );

    const points = (parts.points && realZeros(parts.points, box, budget)) ?? [];
    const isolated = points.map((point) => ({ point, singular: parts.lowered && isSingular(ideal, point, budget) }));
    for (const junction of parts.lowered ? (arcs?.stations.flatMap((station) => station?.junctions ?? []) ?? []) : [])
      junction.singular &&=
        junction.left.length + junction.right.length !== 2 &&
        isSingular(ideal, junction.point as AlgebraicPoint, budget);
    return { arcs, isolated };
  }
}

function cut(curve: Ideal, box: readonly ExactRange[], attempt: number, budget: Budget): Arcs | undefined {
  const projection = project(curve, box, attempt, budget);
  if (!projection) return undefined;
  const fibres = new Fibres(projection.image, projection.image.derivative("t"), budget);
  const { low, high, denominator } = formRange(projection.forms[0], box);
  // A little past the box, so that the sides of the first and last stations cross no unseen event.
  const events = listEvents(
    projection,
    fibres,
    new ExactRange(65n * low - high, 65n * high - low, 64n * denominator),
    budget,
  );

  const gaps = events.slice(1).map(({ value }, i) => {
    const middle = new Fibre(projection, between(events[i].value, value, budget), budget);
    return { middle, inside: middle.roots.map((_, arc) => middle.point(arc).within(box, budget)) };
  });
  // Stations are so thin that their sides show as the event itself, even in a small box or among close events.
  const finest = 64 + Math.max(...box.map(({ narrowness }) => narrowness));
  const stations: (Station | undefined)[] = [];
  for (const [i, event] of events.entries()) {
    budget.fraction = i / events.length;
    const inside: [boolean[], boolean[]] = [gaps[i - 1]?.inside ?? [], gaps[i]?.inside ?? []];
    const maybeLone = !projection.singular && event.multiplicity > 1;
    if (!inside.flat().includes(true) && !event.points.length && !maybeLone) {
      stations.push(undefined);
      continue;
    }
    const bits = Math.max(finest, ...[gaps[i - 1], gaps[i]].map((gap) => (gap ? gap.middle.s[1] + 32 : 0)));
    const station = analyse({ projection, fibres, box, budget }, event, inside, bits);
    if (!station) return undefined;
    stations.push(station);
  }
  return { curve, projection, stations, gaps };
}

function listEvents(projection: Projection, fibres: Fibres, range: ExactRange, budget: Budget): Event[] {
  const at =
    (singular: boolean) =>
    (point: AlgebraicPoint): Event => ({ value: point.root, multiplicity: 0, points: [{ point, singular }] });
  const all = [
    ...fibres.values(range).map((critical) => ({ ...critical, points: [] })),
    ...(projection.singular ?? []).map(at(true)),
    ...projection.boundary.map(at(false)),
  ];
  const events: Event[] = [];
  for (const event of all.sort((a, b) => a.value.compare(b.value, { budget }))) {
    const last = events.at(-1);
    if (!last || last.value.compare(event.value, { budget })) events.push(event);
    else {
      last.multiplicity += event.multiplicity;
      last.points.push(...event.points);
    }
  }
  return events;
}
