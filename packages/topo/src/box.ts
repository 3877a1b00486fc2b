import { solveExactly } from "@topo/algebraic";
import { jacobianMinors } from "@topo/algebraic/internal";
import { TopoError, type Budget } from "@topo/control";
import { realRoots } from "@topo/descartes";
import { Polynomial, squareFreePart } from "@topo/polynomial";
import type { Kind } from "./problem";

/** The share of the time that choosing may take: about two seconds by default. */
const SHARE = 0.05;
const USUAL: [string, string] = ["-5", "5"];

/** How a box was chosen: to hold every solution, bounded component and singular point; or with nothing known. */
export type BoxChoice = "complete" | "usual";

function finitely(equations: readonly Polynomial[], budget: Budget): number[][] | undefined {
  try {
    return solveExactly(equations, { budget }).map((point) => point.toNumbers({ budget }));
  } catch (error) {
    if (error instanceof TopoError && error.code === "not-finite") return undefined;
    throw error;
  }
}

/**
 * Points whose hull holds what matters. A bounded component has its extremes where a coordinate is critical, and a singular
 * point is critical too. Where those are not finite, it lies within the farthest critical point of the distance from a centre.
 */
function landmarks(kind: Kind, given: readonly Polynomial[], budget: Budget): number[][] | undefined {
  if (kind === "roots") return given[0].isZero ? [] : realRoots(given[0], { budget }).map(({ value }) => [value]);
  if (kind === "system") return finitely(given, budget);
  const { variables } = given[0];
  const equations = given.map((p) => squareFreePart(p, { budget }));
  if (equations.length >= variables.length) return undefined;
  const critical = (g: Polynomial): number[][] | undefined =>
    finitely([...equations, ...jacobianMinors(equations, [g], equations.length + 1, budget)], budget);
  const axes = variables.map((name) => Polynomial.variable(variables, name));
  const extremes = axes.map(critical);
  if (extremes.every((points) => points !== undefined) && extremes.flat().length) return extremes.flat();
  const centre = axes.map((_, i) => (3 + i * i) / 128);
  const points = critical(Polynomial.sum(axes.map((x, i) => x.sub(Polynomial.constant(variables, centre[i])).pow(2))));
  const reach = points && Math.max(0, ...points.map((point) => Math.hypot(...point.map((x, i) => x - centre[i]))));
  return reach === undefined ? undefined : [-1, 1].map((sign) => centre.map((x) => x + sign * Math.max(reach, 1)));
}

/** A cube with round ends, and a margin. */
export function chooseBox(
  kind: Kind,
  equations: readonly Polynomial[],
  budget: Budget,
): { box: [string, string][]; choice: BoxChoice } {
  budget.begin("choosing a box");
  const { variables } = equations[0];
  const points = budget.attempt(SHARE, (share) => landmarks(kind, equations, share));
  const isUsable = points?.flat().every((x) => Math.abs(x) < 1e290);
  if (!points?.length || !isUsable) return { box: variables.map(() => USUAL), choice: isUsable ? "complete" : "usual" };
  const ranges = variables.map((_, axis) =>
    [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis]))),
  );
  const extent = Math.max(...ranges.map(([low, high]) => high - low));
  const half = Math.max(0.75 * (extent || 8 / 3), 1e-12 * Math.max(...ranges.flat().map(Math.abs)), 1e-290);
  const power = Math.floor(Math.log10(half / 4));
  const steps = Math.ceil(half / 10 ** power);
  const box = ranges.map(([low, high]): [string, string] => {
    const middle = Math.round((low + high) / 2 / 10 ** power);
    return [`${middle - steps}e${power}`, `${middle + steps}e${power}`];
  });
  return { box, choice: "complete" };
}
