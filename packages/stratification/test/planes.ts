// What the tests of the plane's sweep share: curves as tables, and sweeps as plain lists.
import { Budget } from "@topo/control";
import { parse, readBox, squareFreePart } from "@topo/polynomial";
import { tableOf } from "@topo/polynomial/internal";
import { Axis } from "../src/plane/axis";
import { PlaneProjection, sweepPlane } from "../src/plane/plane-sweep";

export const variables = ["x", "y"];
export const budget = Budget.from({ seconds: 1000 });
export const table = (text) => tableOf(parse(text, { variables }), 1);
export const axisOf = (low, high) => new Axis(readBox([[low, high]], ["x"])[0], budget);

export function sweepOf(text, box = Array(2).fill([-2, 2])) {
  const f = squareFreePart(parse(text, { variables }));
  return sweepPlane(new PlaneProjection(f, 1, budget), readBox(box, variables), 0.004, budget);
}

/** The multiple roots over the events: x, y, the multiplicity, the arcs from each side, and whether it is singular. */
export const multiplePoints = ({ curve, junctions }) =>
  junctions.flatMap(({ event, points, arcs }) =>
    points.flatMap(({ value, multiplicity, isSingular }, i) =>
      multiplicity > 1
        ? [
            [curve.x.valueOf(event.place), value]
              .map((x) => Number(x.toFixed(6)) + 0)
              .concat(multiplicity, arcs[0][i], arcs[1][i], isSingular),
          ]
        : [],
    ),
  );
