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

const endOf = ({ arc }: Tube, way: number): number => (way * arc.sense > 0 ? arc.to : arc.from);

/** `holds` needs a point to be known far better than the tube is wide. */
function checkSharpness(source: Tube, target: Tube): void {
  for (let k = 0; k < source.half.length; k++)
    if (source.blur * source.half[k] > (CLEARANCE / 8) * target.half[k]) throw giveWay("rounding hides it");
}

/** The tube that carries a point's strand farthest one way. */
function onward(tubes: readonly Tube[], last: Tube, point: readonly number[], way: number): Tube | undefined {
  let [best, farthest] = [undefined as Tube | undefined, 0];
  for (const tube of tubes) {
    if (tube.isDrawn || !tube.holds(point)) continue;
    const left = Math.abs(endOf(tube, way) - tube.local(point));
    if (left < OVERLAP / 4) continue;
    const { lines, free } = tube.arc;
    // Tubes are compared by how far they lead in the last one's own parameter.
    const axis = last.arc.free;
    const slope = axis === free ? 1 : Math.abs(lines[3 * (axis < free ? axis : axis - 1) + 1]) + OVERLAP;
    const length = left * slope * tube.half[axis];
    if (length > farthest) [best, farthest] = [tube, length];
  }
  if (best) checkSharpness(last, best);
  return best;
}

function strandFrom(tubes: readonly Tube[], first: Tube, budget: Budget): Strand {
  const start = first.middle;
  const legs: Leg[] = [];
  for (const way of [1, -1]) {
    let point = start;
    for (let tube: Tube | undefined = first; tube; tube = onward(tubes, tube, point, way)) {
      budget.spend(20 + tubes.length / 10);
      if (legs.length > 2 * tubes.length) throw giveWay("a strand does not end");
      if (point !== start && tube.holds(start) && way * tube.arc.sense * (tube.local(start) - tube.local(point)) >= 0) {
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

export function strandsOf(tubes: readonly Tube[], budget: Budget): Strand[] {
  const strands: Strand[] = [];
  for (const first of tubes) {
    if (first.isDrawn) continue;
    const strand = strandFrom(tubes, first, budget);
    for (const other of tubes) {
      if (other.isDrawn) continue;
      budget.spend(20 + strand.legs.length / 10);
      const { middle } = other;
      const leg = strand.legs.find(({ tube }) => tube.holds(middle));
      if (leg) checkSharpness(other, leg.tube);
      other.isDrawn = !!leg;
    }
    strands.push(strand);
  }
  return strands;
}
