// Chooses the box of a problem that has none, about the points that matter in it.
import type { AllSolutions } from "@topo/algebraic/internal";
import type { RealRoot } from "@topo/descartes";
import type { Polynomial } from "@topo/polynomial";
import type { Problem } from "./problem";
import type { BoxChoice } from "./result";
import type { Shared } from "./run-options";

const USUAL: [string, string] = ["-5", "5"];

/** What has been found out about where a problem's set lies. */
export interface Landmarks {
  /** Points whose hull holds what matters. */
  hull?: number[][];
  /** The same, where they are exact and no mere bounds. Those of a system are all its real solutions. */
  points?: number[][];
  /** Those of a system, exactly and in the same order. */
  solutions?: AllSolutions;
  /** Those of a polynomial in one variable. */
  roots?: RealRoot[];
}

export type Find = (problem: Problem, equations: readonly Polynomial[], shared: Shared) => Landmarks;

/** A box, how it was chosen, and what was found on the way. */
export interface ChosenBox {
  box: [string, string][];
  choice: BoxChoice;
  known?: Landmarks;
}

/**
 * A cube with round ends. Rounding its middle moves it by at most an eighth of its half-width, which leaves a margin of a
 * fifth of that: about a thousand times the error of the points.
 */
export function cubeAbout(landmarks: Landmarks, variables: readonly string[]): ChosenBox {
  const points = landmarks.hull;
  const known = { choice: "complete", known: landmarks } as const;
  const isUsable = points?.flat().every((x) => Math.abs(x) < 1e290);
  if (!points || !isUsable) return { box: variables.map(() => USUAL), choice: "usual" };
  if (!points.length) return { box: variables.map(() => USUAL), ...known };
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
  return { box, ...known };
}
