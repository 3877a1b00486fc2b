// A result in words for the terminal: how the equations were read, what was found, and what is unproved.
import type { Bounds, Component, CurveResult, PatchResult, Result, SurfaceResult } from "@topo/topo";

/** Lists of singular points, components and boxes are cut to this many lines; `--json` has them all. */
const LONGEST_LIST = 12;
const LONGEST_EQUATION = 400;

const count = (n: number, one: string, many = `${one}s`): string => `${n} ${n === 1 ? one : many}`;
const number = (x: number): string => String(Number(x.toPrecision(10)));
const point = (coordinates: readonly number[]): string => `(${coordinates.map(number).join(", ")})`;

const CHOICES = {
  complete: (kind: string) =>
    `which holds every ${kind === "curve" || kind === "surface" ? "bounded component and singular point" : "solution"}`,
  usual: () => "a usual one",
};

const branches = (n: number): string => (n ? count(n, "half-branch", "half-branches") : "a lone point");

function list(lines: readonly string[]): string[] {
  const rest = lines.length - LONGEST_LIST;
  return [...lines.slice(0, LONGEST_LIST), ...(rest > 0 ? [`and ${rest} more`] : [])].map((line) => `  ${line}`);
}

function describeBox(box: Bounds): string {
  const size = Math.max(...box.map(([low, high]) => high - low));
  if (size > 1e300) return "anywhere outside the chosen box";
  // Digits below the box's own size say nothing.
  const step = 10 ** Math.floor(Math.log10(size));
  const centre = box.map(([low, high]) => (low + high) / 2).map((x) => Math.round(x / step) * step || (size ? 0 : x));
  return `about ${point(centre)}, ${rough(size)} across`;
}

function describeComponent({ betti, genus, boundaries }: Component): string {
  if (genus === undefined) return `Betti numbers ${betti.join(", ")}`;
  return `genus ${genus}, ${boundaries ? `with ${count(boundaries, "boundary circle")}` : "closed"}`;
}

function describeShape(result: CurveResult | SurfaceResult): string[] {
  const { components, vertices, certified } = result;
  const { points: singular, curves } =
    result.kind === "curve" ? { points: result.singular, curves: [] } : result.strata;
  const loops = components.reduce((sum, { betti }) => sum + betti[1], 0);
  const title = `${result.kind} in ${result.variables.join(", ")}: ${count(components.length, "component")}`;
  return [
    ...(result.kind === "curve"
      ? [`${title}, ${count(loops, "loop")}, ${count(result.edges.length, "segment")}`]
      : [`${title}, ${count(result.triangles.length, "triangle")}`, ...list(components.map(describeComponent))]),
    ...(curves.length ? [count(curves.length, "singular curve")] : []),
    singular.length
      ? count(singular.length, "singular point") +
        (curves.length ? ", where those branch, change or reach the box" : "")
      : `no ${curves.length ? "other " : ""}singular point${certified ? "" : " outside the unproved boxes"}`,
    ...list(
      singular.map(
        (vertex, i) =>
          point(vertices[vertex]) +
          (result.kind === "curve" ? `: ${branches(result.singularPoints[i].halfBranches)}` : ""),
      ),
    ),
  ];
}

const rough = (x: number): string => String(Number(x.toPrecision(2)));

function describeWelding({ welding, kind }: PatchResult): string[] {
  if (!welding) return [];
  const { distance, moved, farthest, left } = welding;
  const kinds = ["border", "corner", "pole", "contact"].flatMap((name) => {
    const { length } = moved.filter((move) => move.kind === name);
    return length ? count(length, name) : [];
  });
  const gaps = left.map(
    (gap) =>
      `patches ${gap.patches.map(Number).join(" and ")}${kind === "intersection" ? ` of the ${gap.model ? "second" : "first"} model` : ""}: ${rough(gap.distance)} apart`,
  );
  return [
    ...(kinds.length
      ? [`welded within ${rough(distance)}: moved ${kinds.join(", ")}, by at most ${rough(farthest)}`]
      : []),
    ...(gaps.length
      ? [`left ${count(gaps.length, "gap")} between close borders, with --weld ${rough(distance)}`, ...list(gaps)]
      : []),
  ];
}

function describeAreas({ kind, areas = [] }: PatchResult): string[] {
  if (!areas.length) return [];
  const why = kind === "section" ? "in the plane" : kind === "silhouette" ? "seen edge on" : "of overlap";
  const names = areas.slice(0, LONGEST_LIST).map((owners) => owners.map(Number).join(" and "));
  const rest = areas.length > LONGEST_LIST ? ` and ${areas.length - LONGEST_LIST} more` : "";
  return [`${count(areas.length, "area")} ${why}, given in outline: on patch ${names.join(", ")}${rest}`];
}

function countCurves({ components, edges }: PatchResult): string {
  const loops = components.reduce((sum, { betti }) => sum + betti[1], 0);
  return `${count(components.length, "component")}, ${count(loops, "loop")}, ${count(edges.length, "segment")}`;
}

function describePatchResult(result: PatchResult): string[] {
  const { kind, points, singular, cuspidal } = result;
  const named = (vertices: number[], name: string): string[] =>
    vertices.length ? [count(vertices.length, name), ...list(vertices.map((vertex) => point(points[vertex])))] : [];
  return [
    ...describeWelding(result),
    `${kind}: ${countCurves(result)}`,
    ...describeAreas(result),
    ...named(singular, "singular point"),
    ...named(cuspidal, "cuspidal point"),
  ];
}

function describe(result: Exclude<Result, { basis: string[] }>): string[] {
  const { variables, vertices } = result;
  const assignments = (values: readonly (number | string)[]): string =>
    `  ${values.map((x, i) => `${variables[i]} = ${x}`).join(", ")}`;
  if ("points" in result) return describePatchResult(result);
  if (result.kind === "system") {
    // The last vertices are the centres of the unproved boxes, which may hold no solution at all.
    const proved = vertices.slice(0, vertices.length - result.unproved.length);
    const { complexSolutions, certified, decimals = proved } = result;
    return [
      count(proved.length, certified ? "solution" : "proved solution"),
      ...decimals.map(assignments),
      ...(complexSolutions === undefined ? [] : [`${count(complexSolutions, "complex solution")} in all`]),
    ];
  }
  if (result.kind !== "roots") return describeShape(result);
  const times = result.multiplicities.map((m) => (m > 1 ? ` (multiplicity ${m})` : ""));
  return [count(vertices.length, "root"), ...vertices.map((root, i) => assignments(root) + times[i])];
}

export const describeNote = (note: string): string => `note: ${note.replace(/\p{Cc}/gu, " ")}`;

/** How the problem was understood: the equations as read, and the notes. */
export function describeReading(result: Result): string[] {
  const reads = ("reads" in result ? result.reads : []).map((text) =>
    text.length > LONGEST_EQUATION ? `${text.slice(0, LONGEST_EQUATION - 40)} … ${text.slice(-40)}` : text,
  );
  return [
    ...(reads.length > 1 ? ["read as", ...list(reads)] : reads.map((text) => `read as ${text}`)),
    ...result.notes.map(describeNote),
  ];
}

/** A result, for a person to read. */
export function summarize(result: Result): string {
  if ("basis" in result) return result.basis.join("\n") || "0";
  const { certified, unproved } = result;
  const caveat = result.kind === "system" ? "there may be more" : "the shape is a guess";
  const verdict = certified ? "certified" : `not certified: ${caveat} in ${count(unproved.length, "box", "boxes")}`;
  const where = (i: number): string =>
    "points" in result ? `, on patch ${result.unprovedOwners[i].join(" and ")}` : "";
  const chosen =
    "boxChoice" in result
      ? [
          `chose --box ${result.box.map((ends) => ends.join("..")).join()}, ${CHOICES[result.boxChoice ?? "usual"](result.kind)}`,
        ]
      : [];
  return [...chosen, ...describe(result), verdict, ...list(unproved.map((box, i) => describeBox(box) + where(i)))].join(
    "\n",
  );
}

/** A stack of sections, with a line for each level. What they share is said once. */
export function summarizeStack(results: readonly PatchResult[], levels: readonly string[]): string {
  const lines = results.flatMap((result, i) => {
    const { singular, certified, unproved } = result;
    const facts = [
      countCurves(result),
      ...(singular.length ? [count(singular.length, "singular point")] : []),
      ...(certified ? [] : [`a guess in ${count(unproved.length, "box", "boxes")}`]),
    ];
    return [`level ${levels[i]}: ${facts.join(", ")}`, ...list(describeAreas(result))];
  });
  const doubts = results.filter(({ certified }) => !certified).length;
  const mostMoved = results.reduce((a, b) => ((b.welding?.farthest ?? 0) > (a.welding?.farthest ?? 0) ? b : a));
  return [
    ...new Set(results.flatMap(describeReading)),
    ...describeWelding(mostMoved),
    ...lines,
    doubts ? `not certified at ${doubts} of ${count(results.length, "level")}` : "certified",
  ].join("\n");
}
