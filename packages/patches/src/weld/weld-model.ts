// Welds a model: snaps the borders that are within a distance of each other until they are exactly one curve, and lists
// its edges and corners. Proof: docs/proofs/welding.md.
import { LIMITS, type Budget } from "@topo/control";
import { bitLength } from "@topo/interval/internal";
import { Fraction } from "@topo/polynomial";
import { Bezier } from "../model/bezier";
import type { Move, Shell } from "../model/shell";
import { gatherSides } from "./bundles";
import type { Carrier } from "./carrier";
import { gatherCorners } from "./corners";
import { listIncidence } from "./edges";
import { BLURS, Face } from "./face";
import { findGaps } from "./gaps";
import { findJoins } from "./joins";
import { rebuild } from "./rebuild";
import type { Row } from "./rows";
import { snapSides, type Snap } from "./snap";
import { findStations } from "./stations";

/** No point moves by more than this many times the distance: a side goes to a carrier, whose own ends may have moved. */
export const FARTHEST = 8;
/** How often the carriers that move something too far are dropped one by one, before all are. */
const RETRIES = 4;

/**
 * `model` only labels the report. A distance of 0 moves nothing, and joins what is exactly equal. So does one that is
 * too small for doubles to measure, and the report then says 0.
 */
export function weldModel(faces: Bezier[], distance: number, model: number, budget: Budget): Shell {
  const error = faces.reduce((most, { pointError }) => Math.max(most, pointError), 0);
  if (error < Infinity) return weld(faces, distance >= 2 * BLURS * error ? distance : 0, model, budget);
  const { copies, scale } = withinRange(faces);
  const shell = weld(copies, 0, model, budget);
  for (const gap of shell.welding.left) gap.distance *= scale;
  return { ...shell, faces };
}

function weld(patches: Bezier[], distance: number, model: number, budget: Budget): Shell {
  const faces = patches.map((patch, index) => new Face(patch, index, distance));
  // Those that lead are not moved: thin faces can bear it least, and plain ones have the most to lose.
  const byRank = faces.toSorted(
    (a, b) => a.tolerance - b.tolerance || Number(b.patch.isPlain) - Number(a.patch.isPlain),
  );
  const corners = gatherCorners(byRank, distance, budget);
  const { bundles, poles } = gatherSides(byRank, corners, distance, budget);
  const near = findStations(bundles, corners.all, budget);
  const { covers, fixed, carriers, hasOverlaps } = findJoins(bundles, near, corners.all.length, distance, budget);
  const snap = withinBounds(carriers, distance, (some) => snapSides(corners, bundles, poles, some, fixed, budget));
  if (!snap) return weld(patches, 0, model, budget);
  for (const carrier of snap.carriers) for (const [bundle, cover] of carrier.covers) covers.set(bundle, cover);

  const rows = new Array<(Row | undefined)[] | undefined>(faces.length);
  const moved = snap.changes
    .sort((a, b) => a.side.id - b.side.id)
    .map(({ side: { face, side }, row, kind, distance }): Move => {
      (rows[face.index] ??= [])[side] = row;
      return { kind, model, patch: face.index, side, distance };
    });
  const { left, loose } =
    near.size || hasOverlaps
      ? findGaps(bundles, near, covers, { corners: corners.all.length, distance, model }, budget)
      : { left: [], loose: [] };
  return {
    faces: faces.map((face) => {
      const own = rows[face.index];
      budget.spend(own ? face.points.length : 0);
      return own ? rebuild(face, own) : face.patch;
    }),
    ...listIncidence(faces, corners, bundles, poles, covers),
    loose,
    welding: { distance, moved, farthest: moved.reduce((most, move) => Math.max(most, move.distance), 0), left },
  };
}

/** Drops the carriers that move a face too far, or raise its degree too high. Without any, only rounding can do that. */
function withinBounds(
  carriers: Carrier[],
  distance: number,
  snapWith: (carriers: Carrier[]) => Snap,
): Snap | undefined {
  for (let [kept, round] = [carriers, 0]; ; round++) {
    const snap = snapWith(kept);
    const bad = snap.changes.filter(
      (change) => !(change.distance <= FARTHEST * distance) || change.row.length > LIMITS.patchDegree + 1,
    );
    if (!bad.length) return snap;
    if (!kept.length) return undefined;
    const culprits = new Set(bad.flatMap(({ causes: [own, ...others] }) => own ?? others));
    kept = round < RETRIES ? kept.filter((carrier) => !culprits.has(carrier)) : [];
  }
}

/** The same faces, divided by `scale` so that coordinates and weights are at most about 1, which doubles can search. */
function withinRange(faces: readonly Bezier[]): { copies: Bezier[]; scale: number } {
  const exponent = faces
    .flatMap(({ net }) => net.flat())
    .flatMap((point) =>
      point.slice(0, 3).map((x) => (x.n ? bitLength(x.n * point[3].d) - bitLength(x.d * point[3].n) : -Infinity)),
    )
    .reduce((a, b) => Math.max(a, b));
  const power = Number.isFinite(exponent) ? exponent : 0;
  const divisor = new Fraction(2).pow(power);
  const copies = faces.map(({ net }) => {
    const weight = net.flat().reduce((most, point) => (point[3].gt(most) ? point[3] : most), net[0][0][3]);
    return new Bezier(
      net.map((row) => row.map((point) => point.map((x, k) => x.div(k < 3 ? weight.mul(divisor) : weight)))),
    );
  });
  return { copies, scale: 2 ** power };
}
