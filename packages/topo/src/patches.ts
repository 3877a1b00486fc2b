import { intersect, section, selfIntersect, silhouette, type PatchCurves, type Viewer } from "@topo/patches";
import { invalid, type PatchKind, type PatchProblem, type RunOptions } from "./problem";
import { FORMAT, type PatchResult } from "./result";

function curvesOf(problem: PatchProblem, shared: RunOptions): PatchCurves {
  const { kind, patches, plane, direction, eye, tolerance, epsilon } = problem;
  const options = { ...shared, tolerance, epsilon };
  const count = kind === "intersection" ? 2 : 1;
  if (!Array.isArray(patches) || patches.length !== count)
    throw invalid(
      `a problem of kind ${kind} needs \`patches\`: a list of ${count}, each a patch, a NURBS surface or a list of those`,
    );
  switch (kind) {
    case "intersection":
      return intersect(patches[0], patches[1], options);
    case "self-intersection":
      return selfIntersect(patches[0], options);
    case "silhouette":
      return silhouette(patches[0], { direction, eye } as Viewer, options);
    case "section":
      return section(patches[0], plane ?? [], options);
  }
}

export function answerPatches(problem: PatchProblem, shared: RunOptions): PatchResult<PatchKind> {
  const { kind } = problem;
  const variables = kind.endsWith("intersection") ? ["u", "v", "r", "s"] : ["u", "v"];
  return { format: FORMAT, kind, variables, box: variables.map(() => [0, 1]), ...curvesOf(problem, shared) };
}
