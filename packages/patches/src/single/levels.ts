// The function on a patch whose zeros are a section or a silhouette: in doubles, and exactly on demand.
// Proof: docs/proofs/welding.md#contacts.
import { UNIT } from "@topo/bernstein/internal";
import { longestSide } from "@topo/complex/internal";
import type { Budget } from "@topo/control";
import { Fraction, Polynomial, toDouble } from "@topo/polynomial";
import type { Bezier } from "../model/bezier";
import { facing, withoutBorders } from "../model/patch-equations";
import { DoubleNet } from "../model/double-net";

export interface Level {
  /** Scaled so that moving the patch by some distance can change it by as much. */
  net: DoubleNet;
  exact(budget: Budget): Polynomial;
  isSilhouette: boolean;
  /** What it means that the function is zero everywhere. */
  flat: string;
}

/** In doubles, over the largest of the first three, so that none overflows. */
function ratiosOf(numbers: readonly Fraction[]): number[] {
  const largest = numbers.slice(0, 3).reduce((most, x) => (x.abs().gt(most) ? x.abs() : most), new Fraction(0));
  return numbers.map((x) => toDouble(x.div(largest)));
}

function leastWeight({ rounded }: Bezier): number {
  let least = Infinity;
  for (let i = 3; i < rounded.length; i += 4) least = Math.min(least, rounded[i]);
  return least;
}

/** For a·x + b·y + c·z + d. `mayMeet` is false only for a patch that is proved farther from the plane than a margin. */
export function planeLevel(plane: readonly Fraction[]) {
  const ratios = ratiosOf(plane);
  const form = ratios.map((x) => x / Math.hypot(ratios[0], ratios[1], ratios[2]));
  const levelOn = (patch: Bezier): Level => ({
    net: DoubleNet.of(
      patch,
      form.map((x) => x / leastWeight(patch)),
    ),
    exact: () => Polynomial.sum(plane.map((x, k) => patch.coordinates[k].scale(x))),
    isSilhouette: false,
    flat: "the patch overlaps the plane",
  });
  const mayMeet = ({ bounds }: Bezier, margin: number): boolean => {
    let [middle, reach, size] = [form[3], 0, Math.abs(form[3])];
    bounds.forEach(([low, high], k) => {
      middle += (form[k] * (low + high)) / 2;
      reach += (Math.abs(form[k]) * (high - low)) / 2;
      size += Math.abs(form[k]) * Math.max(-low, high);
    });
    return !(Math.abs(middle) > reach + 2 * margin + 32 * UNIT * size);
  };
  return { levelOn, mayMeet };
}

const minor = ([a, b]: readonly DoubleNet[], [c, d]: readonly DoubleNet[]): DoubleNet =>
  a.times(d).plus(b.times(c), -1);

/** The weights of a usual quadric differ by no more than this factor, which the welding distance has room for. */
const USUAL_WEIGHTS = 4;

/** A scale that overflows must leave no bound, where dividing by it would make all zero. */
const ratioOf = (size: number, scale: number): number => (scale < Infinity ? size / (scale || 1) : NaN);

/** A positive multiple of the Jacobian of the patch's picture, and how fast a tilt of the patch can change that. */
function jacobianOf(patch: Bezier, forms: readonly number[][], isAffine: boolean): DoubleNet {
  // The picture is measured in the patch's own size, so that products keep within the range of doubles.
  const size = longestSide(patch.bounds);
  const picture = forms.map((form, k) =>
    DoubleNet.of(
      patch,
      form.map((x) => x / leastWeight(patch)),
    ).scaled(k < 2 ? 1 / size : 1),
  );
  const [du, dv] = [0, 1].map((axis) => picture.map((net) => net.derivative(axis)));
  const speeds = picture.map((_, k) => du[k].size + dv[k].size);
  if (isAffine) return minor(du, dv).scaled(ratioOf(size, speeds[0] + speeds[1]));
  const terms = picture.map((net, k) => {
    const others = [(k + 1) % 3, (k + 2) % 3];
    return net.times(
      minor(
        others.map((i) => du[i]),
        others.map((i) => dv[i]),
      ),
    );
  });
  const scale = picture[2].size * (speeds[0] + speeds[1]) + speeds[2] * (picture[0].size + picture[1].size);
  // The scale has two factors of the greatest weight, which a move where the weights are least does not.
  const uneven = Math.max(1, DoubleNet.of(patch, [0, 0, 0, 1]).size / (USUAL_WEIGHTS * leastWeight(patch)));
  return terms.reduce((a, b) => a.plus(b, 1)).scaled(ratioOf(size, scale) * uneven ** 2);
}

/** For a viewer at [x, y, z, 1], or far off along [x, y, z, 0]. The sides in `poles` are divided out. */
export function viewLevel(viewer: readonly Fraction[]): (patch: Bezier, poles: readonly number[]) => Level {
  const isFar = viewer[3].equals(0);
  const place = isFar ? ratiosOf(viewer) : viewer.map(toDouble);
  return (patch, poles) => {
    const origin = patch.at(0, 0);
    const ray = origin.map((x, k) => (isFar ? place[k] : place[k] - x));
    const depth = ray.reduce((best, x, k) => (Math.abs(x) > Math.abs(ray[best]) ? k : best), 0);
    // Three forms that vanish at the viewer: two across the line of sight, and one along it. Their order sets the sign.
    const anchor = isFar ? origin : place;
    const through = (form: number[]): number[] => {
      const [a, b, c] = form.map((x, k) => x * anchor[k]);
      return [...form, -(a + b + c), Math.abs(a) + Math.abs(b) + Math.abs(c)];
    };
    const across = [1, 2].map((step) => {
      const k = (depth + step) % 3;
      return through([0, 0, 0].with(k, 1).with(depth, -ray[k] / ray[depth] || 0));
    });
    const last = isFar ? [0, 0, 0, 1] : through([0, 0, 0].with(depth, 1 / (Math.abs(ray[depth]) || 1)));
    const net = jacobianOf(
      patch,
      isFar && patch.isPolynomial ? across : [...across, last],
      isFar && patch.isPolynomial,
    );
    return {
      net: poles.reduce((own, side) => own.without(side), net),
      exact: (budget) => withoutBorders([facing(patch, viewer, budget)], budget, (side) => poles.includes(side))[0],
      isSilhouette: true,
      flat: "the whole patch is seen edge on",
    };
  };
}
