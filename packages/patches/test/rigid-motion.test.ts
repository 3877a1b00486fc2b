// Away from tangencies, counts and lengths depend on the shape, and not on the numbers in which it is told.
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test/arbitraries";
import { intersect, section, selfIntersect, silhouette } from "../src";
import { POT, cube, cylinder, sphere, torus } from "./models";
import { STILL, inDoubles, mapPoints, measure, motion, print, retold, seeded } from "./rigid";

const [BALL, RING, PIPE, BOX] = [sphere(2), torus(2, 1), cylinder(1, [0, 0]), cube(0, 2)].map(inDoubles);
const shifted = (model, by) => mapPoints(model, (point) => point.map((x, k) => x + by[k]));
const onItsSide = (model) => mapPoints(model, ([x, y, z]) => [z, x, y]);

// Each takes a way to tell a model, and the motion in that.
const cut = (model, plane) => (tell, move) => section(tell(model), move.plane(plane));
const seen = (model, direction) => (tell, move) => silhouette(tell(model), { direction: move.turn(direction) });
const seenFrom = (model, eye) => (tell, move) => silhouette(tell(model), { eye: move.point(eye) });
const meet = (first, second) => (tell) => intersect(tell(first), tell(second));
const crossed = (model) => (tell) => selfIntersect(tell(model));

/** Whether it is moved, printed and retold: each alone, and all at once. */
const WAYS = [
  [true, false, false],
  [true, true, false],
  [false, false, true],
  [true, true, true],
];

// The counts are of components, loops and ends.
test.each([
  ["a sphere cut along its equator", cut(BALL, [0, 0, 1, 0]), [1, 1, 0]],
  ["a sphere cut through its poles", cut(BALL, [1, 2, 0, 0]), [1, 1, 0]],
  ["a sphere cut through three corners", cut(BALL, [1, 1, 1, -2]), [1, 1, 0]],
  ["a torus cut along seams", cut(RING, [0, 1, 0, 0]), [2, 2, 0]],
  ["a pipe cut along its length", cut(PIPE, [1, 0, 0, 0]), [2, 0, 4]],
  ["a box cut in a face", cut(BOX, [0, 0, 1, 0]), [1, 1, 0]],
  ["a box cut through two edges", cut(BOX, [1, -1, 0, 0]), [1, 1, 0]],
  ["a pot cut through its spout and handle", cut(POT, [0, 0, 1, -1.7]), [3, 3, 0]],
  ["a sphere seen along its axis", seen(BALL, [0, 0, 1]), [1, 1, 0]],
  ["a sphere seen past its poles", seen(BALL, [1, 2, 0]), [1, 1, 0]],
  ["a sphere seen from near by", seenFrom(BALL, [3, 1, 2]), [1, 1, 0]],
  ["a torus seen aslant", seen(RING, [1, 2, 3]), [2, 2, 0]],
  ["a box seen aslant", seen(BOX, [1, 2, 3]), [1, 1, 0]],
  ["a drilled sphere", meet(BALL, PIPE), [2, 2, 0]],
  [
    "a sphere that a pipe passes at its poles",
    meet(BALL, shifted(inDoubles(cylinder(0.6, [0, 0])), [0.6, 0, 0])),
    [2, 2, 0],
  ],
  ["a pipe through a thicker one", meet(PIPE, onItsSide(inDoubles(cylinder(0.5, [0, 0])))), [2, 2, 0]],
  ["two boxes", meet(BOX, shifted(BOX, [0.5, 0.7, 1.1])), [1, 1, 0]],
  ["a pot against itself", crossed(POT), [3, 3, 0]],
])("%s keeps its counts and its length", (_, find, counts) => {
  const { length, ...given } = measure(find((model) => model, STILL));
  expect(given).toEqual({ certified: true, counts });
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
      const random = seeded(seed);
      for (const [isMoved, isPrinted, isRetold] of WAYS) {
        const move = isMoved ? motion(random) : STILL;
        const tell = (model) => {
          const moved = mapPoints(isRetold ? retold(model, random) : model, move.point);
          return isPrinted ? print(moved) : moved;
        };
        const { length: own, ...found } = measure(find(tell, move));
        expect(found, `moved ${isMoved}, printed ${isPrinted}, retold ${isRetold}`).toEqual(given);
        expect(own / length).toBeCloseTo(1, 2);
      }
    }),
    { numRuns: runs(2) },
  );
});
