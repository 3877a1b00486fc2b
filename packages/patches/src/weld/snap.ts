// Gives a new row to each side that is not yet exactly on its edge or its pole. Proof: docs/proofs/welding.md#watertightness.
import type { Budget } from "@topo/control";
import type { Move } from "../model/shell";
import type { Bundle, Member, Pole } from "./bundles";
import { layOn, type Carrier } from "./carrier";
import type { Corner, Corners } from "./corners";
import type { Side } from "./face";
import { Lazy } from "./lazy";
import { Places, pinCarriers } from "./pin-carriers";
import { fitWeights, keepWeights, rowOf, scaled, shiftOf, withWeight, type Row } from "./rows";

export interface Change {
  side: Side;
  row: Row;
  kind: Move["kind"];
  /** No point of the face moves farther. */
  distance: number;
  /** The carriers that had a part in it. */
  causes: (Carrier | undefined)[];
}

export interface Snap {
  changes: Change[];
  /** Those that could be used. */
  carriers: Carrier[];
}

/** `fixed` corners stay at their leaders. */
export function snapSides(
  { seats }: Corners,
  bundles: readonly Bundle[],
  poles: readonly Pole[],
  carriers: readonly Carrier[],
  fixed: Iterable<Corner>,
  budget: Budget,
): Snap {
  const places = new Places();
  if (carriers.length) for (const corner of fixed) places.of(corner);
  const changes: Change[] = [];
  const change = (side: Side, kind: Move["kind"], lay: (own: Row) => Row, carrier?: Carrier): void => {
    budget.spend(20 * (side.degree + 1) * (carrier ? side.degree + 1 : 1));
    const own = rowOf(side);
    const row = lay(own);
    const causes = [carrier, ...[0, 1].map((end) => places.movedBy.get(seats[side.slot(end)].corner))];
    changes.push({ side, row, kind, distance: shiftOf(own, row, side.face), causes });
  };
  /** Puts a bundle on its master's row, or on a new one with the same weights. */
  const follow = ({ master, members }: Bundle, moved: Row | undefined, carrier?: Carrier): void => {
    let row = moved;
    for (const member of members)
      if (moved || !member.match.isSame)
        change(
          member.side,
          member.match.isSame ? "corner" : "border",
          (own) => copy((row ??= rowOf(master)), member, own),
          carrier,
        );
  };

  const carried = new Set<Bundle>();
  const rows = pinCarriers(carriers, places, (slot) => seats[slot].isSame, budget);
  for (const [carrier, row] of rows)
    for (const [bundle, placement] of carrier.placements) {
      carried.add(bundle);
      if (bundle === carrier.own && row.length === carrier.row.length)
        follow(bundle, row === carrier.row ? undefined : row, carrier);
      else
        for (const member of bundle.members)
          change(
            member.side,
            "border",
            (own) => layOn({ row, isEven: carrier.isEven }, placement, member, own),
            carrier,
          );
    }
  const isThere = (slot: number): boolean => seats[slot].isSame && !places.movedBy.has(seats[slot].corner);
  for (const bundle of bundles) {
    if (carried.has(bundle)) continue;
    const { master, ends } = bundle;
    const row = isThere(master.slot(0)) && isThere(master.slot(1)) ? undefined : [...rowOf(master)];
    for (let end = 0; row && end < 2; end++)
      if (!isThere(master.slot(end)))
        row[end * master.degree] = withWeight(places.of(ends[end]), row[end * master.degree][3]);
    follow(bundle, row);
  }
  for (const { side, corner, isSame } of poles)
    if (!isSame || places.movedBy.has(corner))
      change(side, isSame ? "corner" : "pole", (own) => own.map((point) => withWeight(places.of(corner), point[3])));
  return { changes, carriers: [...rows.keys()] };
}

/** A master's row as another side of its bundle has it. */
function copy(master: Row, { match: { isReversed, weights, ratio } }: Member, own: Row): Row {
  const row = isReversed ? master.toReversed() : master;
  if (weights === "geometric") return keepWeights(row, own);
  let factor = weights === "ends" ? own[0][3].div(row[0][3]) : Lazy.ONE;
  const paced = row.map((point, i) => scaled(point, i ? (factor = factor.mul(Lazy.of(ratio))) : factor));
  return weights === "ends" ? paced : fitWeights(paced, own);
}
