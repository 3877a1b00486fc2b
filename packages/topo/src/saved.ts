// Opens a result that was saved as JSON, by this release or an earlier one.
import { TopoError } from "@topo/control";
import { encodingOf } from "@topo/formats/internal";
import type { Path, Trim } from "@topo/patches";
import { fieldsOf } from "./notes";
import { FORMAT, type Result } from "./result";

type Fields = Record<string, unknown>;
type Test = (value: unknown) => boolean;

const notAResult = (why: string): TopoError => new TopoError("invalid-problem", `it is not a saved result: ${why}`);
const isObject = (value: unknown): value is Fields => typeof value === "object" && !!value && !Array.isArray(value);
const isString: Test = (value) => typeof value === "string";
const isBoolean: Test = (value) => typeof value === "boolean";
const listOf =
  (test: Test, length?: number): Test =>
  (value) =>
    Array.isArray(value) && value.length === (length ?? value.length) && value.every((item) => test(item));
const having =
  (tests: Record<string, Test>): Test =>
  (value) =>
    isObject(value) && Object.entries(tests).every(([name, test]) => test(value[name]));

/**
 * A result from its JSON: as text, as the bytes of a file, or already parsed. Every field is kept, and those that the writers
 * rely on are checked. The proof is not made again: `run(result.problem)` does that.
 */
export function readResult(saved: string | Uint8Array | ArrayBuffer | object): Result {
  const fields = parse(saved);
  if (!isObject(fields)) throw notAResult("it must be one JSON object");
  const result = withPaths(upgrade(fields));
  if (result.format !== FORMAT)
    throw isString(result.format) && /^topo\/\d{1,9}$/.test(result.format as string)
      ? new TopoError("invalid-problem", `the result has the format ${result.format}, and this release reads ${FORMAT}`)
      : notAResult("equations" in result || "patches" in result ? "it is a problem, to be run" : "it has no `format`");
  if (!isString(result.kind) || !fieldsOf(result.kind as string).length) throw notAResult("its `kind` is not known");
  const fault = Object.entries(testsOf(result)).find(([name, test]) => !test(result[name]));
  if (fault) throw notAResult(`its \`${fault[0]}\` field is missing or damaged`);
  return result as unknown as Result;
}

function parse(saved: unknown): unknown {
  const bytes = saved instanceof ArrayBuffer ? new Uint8Array(saved) : saved;
  if (typeof bytes !== "string" && !(bytes instanceof Uint8Array)) return bytes;
  let text = "";
  try {
    text = typeof bytes === "string" ? bytes : new TextDecoder(encodingOf(bytes)).decode(bytes);
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    if (/\}\s*\n\s*\{/.test(text)) throw notAResult("it holds several, so give one line at a time");
    if (error instanceof SyntaxError) throw new TopoError("syntax", `it is not JSON: ${error.message}`);
    throw new TopoError("too-large", "it is too long to be read as one text");
  }
}

/** The first release kept less of the problem, and its functions on patches gave bare curves. */
function upgrade(saved: Fields): Fields {
  if ("problem" in saved || !("stats" in saved)) return saved;
  const notes = Array.isArray(saved.notes) ? [...saved.notes] : [];
  const { kind, equations, variables, box, vertices, owners } = saved;
  if (!Array.isArray(owners)) {
    notes.push("it was saved without its parameters, tolerance and other settings, so `problem` lacks them");
    const problem = { kind, equations, variables, ...(box !== undefined && { box }) };
    return { ...saved, problem, reads: saved.reads ?? [], notes };
  }
  const isPair = Array.isArray(vertices) && vertices[0]?.length === 4;
  const names = isPair ? ["u", "v", "r", "s"] : ["u", "v"];
  const bare = {
    format: FORMAT,
    kind: isPair ? "intersection" : "section",
    variables: names,
    box: names.map(() => [0, 1]),
  };
  if (!kind) notes.push(`it was saved without its kind, and is opened as ${bare.kind}`);
  notes.push("it was saved without its patches and settings, so `problem` lacks them");
  return { ...bare, ...saved, problem: { kind: kind ?? bare.kind, patches: [] }, notes };
}

/** Earlier releases refused areas, and kept no paths. Those cannot be made from the rest, since a vertex on a seam names only one of its patches. */
const withPaths = (saved: Fields): Fields =>
  Array.isArray(saved.owners) ? { ...saved, paths: saved.paths ?? [], areas: saved.areas ?? [] } : saved;

const isWelding = having({
  distance: Number.isFinite,
  farthest: Number.isFinite,
  moved: listOf(isObject),
  left: listOf(having({ patches: listOf(Number.isInteger, 2), distance: Number.isFinite })),
});

const isCount: Test = (value) => Number.isInteger(value) && (value as number) >= 0;

/** A path has an edge, and each of its trimming curves has one and lies along it. */
function isPath(isVertex: Test): Test {
  const line = { closed: isBoolean, corners: listOf(isVertex) };
  const isTrim = having({ ...line, surface: isCount, start: isCount, points: listOf(listOf(Number.isFinite, 2)) });
  const hasFields = having({ ...line, vertices: listOf(isVertex), trims: listOf(listOf(isTrim)) });
  return (value) => {
    if (!hasFields(value)) return false;
    const { vertices, closed, trims } = value as Path;
    const edges = vertices.length - Number(!closed);
    const liesAlong = (trim: Trim): boolean => {
      const own = trim.points.length - Number(!trim.closed);
      return own > 0 && trim.start < edges && own <= edges - (closed ? 0 : trim.start);
    };
    return edges > 0 && trims.flat().every(liesAlong);
  };
}

function testsOf({ kind, variables, vertices, unproved, singular }: Fields): Record<string, Test> {
  const [strings, sizeOf] = [listOf(isString), (list: unknown): number => (Array.isArray(list) ? list.length : 0)];
  const all = { problem: isObject, notes: strings, variables: strings, stats: isObject };
  const onEquations = { ...all, equations: strings, reads: strings };
  if (kind === "groebner" || kind === "radical") return { ...onEquations, basis: strings, proved: isBoolean };

  const count = sizeOf(vertices);
  const isVertex: Test = (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
  const box = listOf(listOf(Number.isFinite, 2), sizeOf(variables));
  const points = {
    box,
    vertices: listOf(listOf(Number.isFinite, sizeOf(variables))),
    certified: (value: unknown) => value === false || (value === true && !sizeOf(unproved)),
    unproved: listOf(box),
  };
  const polylines = listOf(having({ vertices: listOf(isVertex) }));
  const shape = {
    ...points,
    edges: listOf(listOf(isVertex, 2)),
    singular: listOf(isVertex),
    components: listOf(having({ vertex: isVertex, betti: listOf(Number.isInteger), polylines })),
  };
  switch (kind) {
    case "roots":
      return { ...onEquations, ...points, multiplicities: listOf(Number.isInteger, count) };
    case "system":
      return {
        ...onEquations,
        ...points,
        complexSolutions: (value) => value === undefined || isCount(value),
        decimals: (value) =>
          value === undefined || listOf(listOf(isString, sizeOf(variables)), count - sizeOf(unproved))(value),
      };
    case "curve":
      return { ...onEquations, ...shape, singularPoints: listOf(having({ vertex: isVertex }), sizeOf(singular)) };
    case "surface":
      return {
        ...onEquations,
        ...shape,
        variables: listOf(isString, 3),
        triangles: listOf(listOf(isVertex, 3)),
        strata: having({ points: listOf(isVertex), curves: polylines, sheets: listOf(isObject) }),
      };
    default:
      return {
        ...all,
        ...shape,
        points: listOf(listOf(Number.isFinite, 3), count),
        owners: listOf(listOf(Number.isInteger), count),
        paths: listOf(isPath(isVertex)),
        areas: listOf(listOf(Number.isInteger)),
        welding: (value) => value === undefined || isWelding(value),
        boundary: listOf(isVertex),
        cuspidal: listOf(isVertex),
        unprovedOwners: listOf(listOf(Number.isInteger), sizeOf(unproved)),
      };
  }
}
