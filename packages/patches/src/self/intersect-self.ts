// The curve along which one patch passes through itself, by one subdivision on the pairs of its parameters.
// Cells that it cannot decide are reported. Proof: docs/proofs/patches.md.
import type { Tensor } from "@topo/bernstein";
import { TopoError } from "@topo/control";
import { subdivideCurve, type Rules, type Traced } from "@topo/curves/internal";
import { cross } from "@topo/implicitize/internal";
import { Polynomial, divideExactly } from "@topo/polynomial";
import { separationLevels } from "@topo/polynomial/internal";
import type { Bezier } from "../model/bezier";
import { contactsOf } from "../pair/shared-borders";
import { cuspidalPoints } from "./cuspidal-points";
import { PAIR, difference, unitBox, withoutBorders } from "../model/patch-equations";
import type { Piece, Settings } from "../model/piece";
import { keepUnorderedPairs } from "./unordered-pairs";

/** Of one depth, above the tolerance and below it. A cell here has twelve tensors, so fewer fit than for a pair. */
const MOST_UNDECIDED: [number, number] = [30_000, 5000];

/**
 * The unordered pairs of parameters with one image. P(u, v) − P(r, s) is (u − r)·A + (v − s)·B, so off the diagonal it
 * vanishes only where A × B does; on the diagonal, that leaves the cuspidal points. See docs/proofs/patches.md.
 */
export function intersectSelf(patch: Bezier, { tolerance, epsilon, kernel, budget }: Settings): Piece {
  const [u, v, r, s] = PAIR.map((name) => Polynomial.variable(PAIR, name));
  const gaps = difference(patch, patch, budget);
  const level = gaps.map((p) => p.substitute("s", v, budget));
  const over = (parts: Polynomial[], divisor: Polynomial): Polynomial[] =>
    withoutBorders(
      parts.map((p) => divideExactly(p, divisor, { budget }) as Polynomial),
      budget,
    );
  const a = over(level, u.sub(r));
  const b = over(
    gaps.map((p, k) => p.sub(level[k])),
    v.sub(s),
  );
  const minors = cross(a, b, budget);
  if (minors.every((p) => p.isZero)) throw new TopoError("not-a-curve", "the patch has no area, so it overlaps itself");

  const contacts = contactsOf(patch, patch, true, budget);
  const rules: Rules = {
    equations: 6,
    singleEdges: true,
    select({ tensors, shares }) {
      if (contacts.some(({ explains }) => explains(shares))) return "empty";
      const distances = [0, 1].map((k) => {
        const [[low, high], [from, to]] = [shares[k], shares[k + 2]];
        return Math.max(low - to, from - high) / (high - low + to - from);
      });
      if (Math.max(...distances) > 0.5) while (tensors.length > 3) (tensors.pop() as Tensor).release();
      if (tensors.length === 3) return tensors;
      const firmness = tensors.slice(6).map(({ sign, min, max }) => (sign ? Math.min(min / max, max / min) : 0));
      const best = firmness.indexOf(Math.max(...firmness));
      if (firmness[best]) return [tensors[best % 3], tensors[3 + ((best + 1) % 3)], tensors[3 + ((best + 2) % 3)]];
      return Math.max(...distances) > 0 ? tensors.slice(0, 3) : "irregular";
    },
  };
  const box = unitBox(4);
  const effort = {
    tolerance,
    epsilon,
    levels: separationLevels(gaps, box),
    mostUndecided: MOST_UNDECIDED,
  };
  const traced = subdivideCurve([...gaps, ...minors, ...a, ...b], box, effort, kernel, budget, rules) as Traced;

  const onDiagonal = (parts: readonly Polynomial[]): Polynomial[] =>
    parts.map((p) => p.substitute("r", u, budget).substitute("s", v, budget).over(["u", "v"]));
  return keepUnorderedPairs(traced, () =>
    budget.inTime(() => cuspidalPoints(onDiagonal(a), onDiagonal(b), budget.atLeast())),
  );
}
