// Chains the overlapping arcs of tubes into strands, each of which runs as far as the tubes do, or closes.
// Proof: docs/proofs/tubes.md#strands.
import type { Budget } from "@topo/control";
import { CLEARANCE, giveWay, type Tube } from "./tube";
import { OVERLAP } from "./tube-criterion";

/** A part of one tube's arc. */
export interface Leg {
  tube: Tube;
  from: number[];
  to: number[];
}

export interface Strand {
  legs: Leg[];
  isClosed: boolean;
}

const endOf = (tube: Tube, way: number): number => (way * tube.sense > 0 ? tube.to : tube.from);

/** `holds` needs a point to be known far better than the tube is wide. */
function checkSharpness(source: Tube, target: Tube): void {
  for (let k = 0; k < source.half.length; k++)
    if (source.blur[k] > (CLEARANCE / 8) * target.half[k]) throw giveWay("rounding hides it");
}

/** Some tubes, with their boxes in the first patch side by side, so that a scan for a point is quick. */
class Tubes {
  readonly #ends: Float64Array;

  constructor(readonly all: readonly Tube[]) {
    this.#ends = new Float64Array(4 * all.length);
    all.forEach(({ centre, reach }, i) => {
      for (let k = 0; k < 2; k++) {
        this.#ends[4 * i + 2 * k] = centre[k] - reach[k];
        this.#ends[4 * i + 2 * k + 1] = centre[k] + reach[k];
      }
    });
  }

  /** Those that hold a point of the curve. */
  holding(point: readonly number[]): Tube[] {
    const ends = this.#ends;
    const u = point[0];
    const v = point[1];
    const found: Tube[] = [];
    for (let at = 0; at < ends.length; at += 4)
      if (
        u >= ends[at] &&
        u <= ends[at + 1] &&
        v >= ends[at + 2] &&
        v <= ends[at + 3] &&
        this.all[at >> 2].holds(point)
      )
        found.push(this.all[at >> 2]);
    return found;
  }
}

/** The tube that carries a point's strand farthest one way. All that hold the point are added to `met`. */
function onward(tubes: Tubes, last: Tube, point: readonly number[], way: number, met: Tube[]): Tube | undefined {
  let best: Tube | undefined;
  let farthest = 0;
  for (const tube of tubes.holding(point)) {
    checkSharpness(last, tube);
    met.push(tube);
    const left = Math.abs(endOf(tube, way) - tube.local(point));
    if (tube.isDrawn || left < OVERLAP / 4) continue;
    // Tubes are compared by how far they lead in the last one's own parameter.
    const length = left * (tube.pace(last.free) + OVERLAP * tube.half[last.free]);
    if (length <= farthest) continue;
    best = tube;
    farthest = length;
  }
  return best;
}

function strandFrom(tubes: Tubes, first: Tube, met: Tube[], budget: Budget): Strand {
  const start = first.middle;
  const legs: Leg[] = [];
  for (const way of [1, -1]) {
    let point = start;
    for (let tube: Tube | undefined = first; tube; tube = onward(tubes, tube, point, way, met)) {
      budget.spend(20 + tubes.all.length / 30);
      if (legs.length > 2 * tubes.all.length) throw giveWay("a strand does not end");
      if (point !== start && tube.holds(start) && way * tube.sense * (tube.local(start) - tube.local(point)) >= 0) {
        if (way < 0) throw giveWay("a strand closes one way only");
        return { legs: [...legs, { tube, from: point, to: start }], isClosed: true };
      }
      const end = tube.at(endOf(tube, way));
      legs.push(way > 0 ? { tube, from: point, to: end } : { tube, from: end, to: point });
      point = end;
    }
    legs.reverse();
  }
  return { legs, isClosed: false };
}

export function strandsOf(all: readonly Tube[], budget: Budget): Strand[] {
  const strands: Strand[] = [];
  const tubes = new Tubes(all);
  for (const first of all) {
    if (first.isDrawn) continue;
    const met = [first];
    const strand = strandFrom(tubes, first, met, budget);
    const used = new Tubes(strand.legs.map(({ tube }) => tube));
    for (const tube of met) tube.isDrawn = true;
    for (const other of all) {
      if (other.isDrawn) continue;
      budget.spend(10 + used.all.length / 30);
      const [holder] = used.holding(other.middle);
      if (holder) checkSharpness(other, holder);
      other.isDrawn = !!holder;
    }
    strands.push(strand);
  }
  return strands;
}
