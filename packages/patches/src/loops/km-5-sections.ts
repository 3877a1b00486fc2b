// Krishnan and Manocha, §5, "Loop Detection in Surface Sectioning": every loop of a section goes round a critical point
// of the height, so a line through each of those meets them all. The tracing proves nothing.
import { RoundedPatch } from "@topo/implicitize/internal";
import { gcd, squareFreePart, type Polynomial } from "@topo/polynomial";
import { sidesOf } from "../model/patch-equations";
import type { Piece, Settings } from "../model/piece";
import { boundaryPoints, inPlane, pointsOver, traceFrom, traceInPlane } from "./km-3-complex-tracing";
import { mostSolutions } from "./km-6-milne-sturm";
import { locateSolutions } from "./km-6.2-bisection";
import { residual } from "./numerics/newton";
import type { Tally } from "./numerics/tally";

/** Sturm sequences grow quickly. Past the critical points of a biquartic, or this work, complex paths find the loops. */
const MOST_CRITICAL = 25;
const STURM_WORK = 1e8;

/** The method `tracing` for a section, given the height over the plane. */
export function traceSection(height: Polynomial, settings: Settings): Piece {
  const { budget } = settings;
  const f = squareFreePart(height, settings);
  const projection = inPlane(RoundedPatch.of([f]));
  budget.begin("finding starting points");
  const tally: Tally = {};
  const gradient = f.variables.map((name) => f.derivative(name));
  const isFew = gradient.every((p) => !p.isZero) && mostSolutions(gradient) <= MOST_CRITICAL;
  const isFinite = isFew && gcd(gradient[0], gradient[1], { budget }).isConstant;
  const critical = isFinite && budget.within(STURM_WORK, (part) => locateSolutions(gradient, sidesOf(2), tally, part));
  if (!critical) return traceInPlane(projection, settings);
  const seeds = [
    ...boundaryPoints(projection),
    ...critical.filter((point) => residual(projection.course.system, point) < 1e-15),
    ...critical.flatMap(([u]) => pointsOver(projection, 0, u)),
  ];
  return traceFrom(projection, seeds, tally, settings);
}
