// Set-up for the tests of welding: a check of all that a shell promises.
import { Budget } from "@topo/control";
import { Fraction } from "@topo/polynomial";
import { dense, exactValue } from "@topo/polynomial/internal";
import { expect } from "vitest";
import { readModel } from "../src/model/model";
import { weldDistance } from "../src/weld/weld-distance";
import { FARTHEST, weldModel } from "../src/weld/weld-model";

export const read = (model) => readModel(model, Budget.from());

export function weld(model, distance = undefined) {
  const given = read(model);
  return { given, ...weldModel(given, distance ?? weldDistance([given]), 0, Budget.from()) };
}

/** Welds a model, and checks the shell exactly. */
export function weldChecked(model, distance = undefined) {
  const shell = weld(model, distance);
  expect(faultsOf(shell)).toEqual([]);
  return shell;
}

export const countsOf = ({ edges, corners, poles, loose, welding }) => ({
  edges: edges.length,
  free: edges.filter(({ uses }) => uses.length === 1).length,
  corners: corners.length,
  poles: poles.filter((corner) => corner >= 0).length,
  loose: loose.length,
  left: welding.left.length,
});

// The check.

const nameOf = (point) => `${point.slice(0, 3).map((x) => x.div(point[3]).toFraction())}`;
const onSide = (side, t) => (side >> 1 ? [t, side & 1] : [side, t]);
const parameterOf = ({ from, to, weight }, x) => from + ((weight * x) / (1 - x + weight * x)) * (to - from);
const distance = (p, q) => Math.hypot(...p.map((x, k) => x - q[k]));

/** A side as four polynomials in t / (1 − t), with whole coefficients. */
function formsOf(patch, side) {
  const row = patch.row(side);
  const common = [...new Set(row.flat().map(({ d }) => d))].reduce((a, b) => (a % b ? a * b : a));
  const binomial = (i) => (i ? (binomial(i - 1) * BigInt(row.length - i)) / BigInt(i) : 1n);
  return [0, 1, 2, 3].map((k) => row.map(({ [k]: x }, i) => binomial(i) * x.s * x.n * (common / x.d)));
}

function valueOf(form, t) {
  const { s, n, d } = exactValue(t);
  return form.reduce((sum, c, i) => sum + c * (s * n) ** BigInt(i) * (d - s * n) ** BigInt(form.length - 1 - i), 0n);
}

/** Whether a side passes exactly through a point, at a parameter within 10⁻⁹ of t: the gcd of its equations has a root there. */
function passes(patch, side, point, t) {
  const forms = formsOf(patch, side);
  const equations = [0, 1, 2].map((k) => dense.add(dense.scale(forms[k], point[3]), dense.scale(forms[3], -point[k])));
  const common = equations.filter((p) => p.length).reduce((p, q) => dense.splitCommon(p, q, Budget.from())[0]);
  return valueOf(common, t - 1e-9) * valueOf(common, t + 1e-9) < 0n;
}

/** Where `rounded` and its bounds fail to enclose the exact net. */
export function roundingFaults({ net, rounded, error, pointError, weightError, bounds }) {
  const largest = [0, 0];
  rounded.forEach((x, at) => (largest[+(at % 4 === 3)] = Math.max(largest[+(at % 4 === 3)], Math.abs(x))));
  const isNear = (exact, x, bound) => exact.sub(exactValue(x)).abs().lte(exactValue(bound));
  return net.flat().flatMap((point, i) =>
    point.flatMap((x, k) => {
      const [own, weight, place] = [rounded[4 * i + k], rounded[4 * i + 3], x.div(point[3])];
      const isGood =
        k === 3
          ? x.gt(0) && isNear(x, own, error * largest[1]) && isNear(x, own, weightError * own)
          : isNear(x, own, error * largest[0]) &&
            isNear(place, own / weight, pointError) &&
            place.gte(exactValue(bounds[k][0])) &&
            place.lte(exactValue(bounds[k][1]));
      return isGood ? [] : `number ${k} of point ${i} is not enclosed`;
    }),
  );
}

function faultsOf({ given, faces, edges, corners, edgesOn, poles, welding }) {
  const faults = [];
  const demand = (isTrue, what) => isTrue || faults.push(what);
  const noise = 1e-11 * Math.max(...faces.flatMap(({ bounds }) => bounds.flat().map(Math.abs)));

  const places = corners.map((uses, c) => {
    const own = uses.filter(({ at }) => at.every(Number.isInteger));
    const points = own.flatMap(({ face, at: [u, v], pole }) =>
      pole === undefined ? [faces[face].net.at(-u).at(-v)] : faces[face].row(pole),
    );
    demand(new Set(points.map(nameOf)).size === 1, `corner ${c} is not one point`);
    const common = points[0].reduce((product, { d }) => product * d, 1n);
    const whole = points[0].map((x) => x.mul(new Fraction(common))).map(({ s, n }) => s * n);
    for (const { face, at } of uses.filter((use) => !own.includes(use))) {
      const axis = Number.isInteger(at[0]) ? 0 : 1;
      demand(passes(faces[face], 2 * axis + at[axis], whole, at[1 - axis]), `corner ${c} is not on face ${face}`);
    }
    return faces[uses[0].face].at(...uses[0].at);
  });

  edges.forEach(({ uses, ends }, e) => {
    // Curves of these degrees share a point with an arbitrary parameter only if they are one curve.
    const x = 0.37109;
    const point = formsOf(faces[uses[0].face], uses[0].side).map((form) => valueOf(form, parameterOf(uses[0], x)));
    for (const use of uses.slice(1))
      demand(passes(faces[use.face], use.side, point, parameterOf(use, x)), `edge ${e} is not one curve`);
    for (const { face, side, from, to } of uses)
      [from, to].forEach((t, end) =>
        demand(distance(faces[face].at(...onSide(side, t)), places[ends[end]]) <= noise, `edge ${e} misses its end`),
      );
  });

  faces.forEach((patch, face) => {
    for (let side = 0; side < 4; side++) {
      const list = edgesOn[4 * face + side];
      let reached = 0;
      for (const e of list) {
        const use = edges[e].uses.find(
          (use) => use.face === face && use.side === side && Math.min(use.from, use.to) === reached,
        );
        reached = use ? Math.max(use.from, use.to) : NaN;
      }
      demand(reached === (poles[4 * face + side] < 0 ? 1 : 0), `side ${side} of face ${face} is not covered`);
      demand(
        patch.borders[side].collapsed === poles[4 * face + side] >= 0,
        `side ${side} of face ${face} is a false pole`,
      );
    }
    const moves = welding.moved.filter((move) => move.patch === face).map((move) => move.distance);
    const bound = Math.max(0, ...moves);
    demand(moves.length ? !patch.isPlain : patch === given[face], `face ${face} changed in silence`);
    demand(bound <= FARTHEST * welding.distance && bound <= welding.farthest, `face ${face} moved too far`);
    for (const u of [0, 0.3, 0.6, 1])
      for (const v of [0, 0.4, 0.7, 1])
        demand(
          distance(patch.at(u, v), given[face].at(u, v)) <= bound + noise / 1000,
          `face ${face} moved farther than reported`,
        );
    expect(patch.origin).toEqual(given[face].origin);
    if (moves.length) faults.push(...roundingFaults(patch).map((fault) => `face ${face}: ${fault}`));
  });
  return faults;
}
