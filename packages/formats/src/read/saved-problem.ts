// The problem that a saved result stands for, wherever one is given in place of a problem.
import { toDouble, toFraction, type Rational } from "@topo/polynomial";

const ANSWER =
  /^(?:format|problem|notes|stats|reads|boxChoice|certified|unproved(?:Owners)?|vertices|points|owners|edges|triangles|multiplicities|complexSolutions|decimals|singular(?:Points)?|boundary|cuspidal|welding|areas|components|paths|splines|strata|basis|proved)$/;

/** Whether a result's box is only its problem's, in doubles. */
function isRounded(box: unknown, exact: unknown): boolean {
  if (!Array.isArray(box) || !Array.isArray(exact)) return false;
  const ends = exact.flat().map((end: Rational) => toDouble(toFraction(end)));
  return box.flat().every((end, i) => Number(end) === ends[i % ends.length]);
}

/** Fields that were set beside the answer, such as a new tolerance, take the place of the problem's. Anything but a result comes back as it is. */
export function problemIn(given: unknown): unknown {
  if (typeof given !== "object" || !given || !("format" in given && "stats" in given)) return given;
  const beside = Object.fromEntries(Object.entries(given).filter(([name]) => !ANSWER.test(name)));
  if (!("problem" in given) || typeof given.problem !== "object" || !given.problem)
    return { ...beside, notes: ["the result was saved without its parameters, tolerance and other settings"] };
  const problem: { patches?: unknown; box?: unknown } = given.problem;
  if (problem.patches) delete beside.variables;
  if (problem.patches || isRounded(beside.box, problem.box)) delete beside.box;
  return { ...problem, ...beside };
}
