// Reads the statements of a Wavefront OBJ file, for its free-form surfaces.
import { decode, unreadable, unsupported } from "../text";
import { toNurbs, type FreeForm, type NurbsText } from "./free-form";
import { trimmed } from "./trims";
import { DECIMAL, WHOLE, check, quote } from "./words";

/** A keyword, what follows it, and the line on which it begins. */
interface Line {
  keyword: string;
  words: string[];
  line: number;
}

/** A surface, with its control points as places in the list of vertices. */
type Indexed = FreeForm & { indices: number[] };

/** These say how to shade, tessellate or join, or serve only what is refused. None changes a surface. */
const IGNORED =
  /^(?:v[tnp]|s|mg|sp|scrv|con|bmat|step|[cs]tech|usemtl|mtllib|usemap|maplib|bevel|[cd]_interp|lod|(?:shadow|trace)_obj|res)$/;
/** Elements that are not surfaces of patches. */
const OTHERS = new Map(
  Object.entries({ f: "polygon", fo: "polygon", l: "line", p: "point", curv: "curve", cdc: "curve" }),
);

function* linesOf(text: string): Generator<Line> {
  let [parts, line]: [string[], number] = [[], 1];
  // The empty line ends a statement that the last one left open.
  for (const [i, whole] of [...text.split("\n"), ""].entries()) {
    const own = whole.replace(/#.*/, "").trim();
    if (!parts.length) line = i + 1;
    parts.push(own.replace(/\\$/, ""));
    if (own.endsWith("\\")) continue;
    const [keyword, ...words] = parts.join(" ").trim().split(/\s+/);
    parts = [];
    if (keyword) yield { keyword: keyword.toLowerCase(), words, line };
  }
}

const all = (words: string[], line: number, pattern: RegExp, what: string): string[] =>
  words.map((word) => check({ word, line }, pattern, what));

/** Six numbers are a place and a colour. */
function pointOf({ words, line }: Line): string[] {
  all(words, line, DECIMAL, "a coordinate");
  if (![3, 4, 6].includes(words.length)) throw unreadable(`expected x, y, z and perhaps a weight on line ${line}`);
  return words.length === 6 ? words.slice(0, 3) : words;
}

/** A negative index counts back from the last vertex so far. Those of textures and normals follow slashes. */
function readSurf({ words, line }: Line, vertexCount: number): Pick<Indexed, "ranges" | "indices"> {
  if (words.length < 4) throw unreadable(`expected the ranges of u and v on line ${line}`);
  const [u0, u1, v0, v1] = all(words.slice(0, 4), line, DECIMAL, "the end of a range");
  const indices = all(words.slice(4), line, /^-?0*[1-9]\d*(?:\/(?:-?\d+)?){0,2}$/, "an index, from 1 or from -1");
  return {
    ranges: [
      [u0, u1],
      [v0, v1],
    ],
    indices: indices.map((word) => parseInt(word)).map((index) => (index < 0 ? vertexCount + index : index - 1)),
  };
}

/** The vertices and the surfaces, and how many there are of each other element. */
function scan(text: string): { vertices: Line[]; surfaces: Indexed[]; others: Map<string, number> } {
  const [vertices, surfaces, others]: [Line[], Indexed[], Map<string, number>] = [[], [], new Map()];
  let [type, degrees, group]: [string[], number[], string] = [[], [], ""];
  /** The surface whose body is being read. */
  let open: Indexed | undefined;
  for (const statement of linesOf(text)) {
    const { keyword, words, line } = statement;
    const other = OTHERS.get(keyword);
    if (open && (other || keyword === "surf" || keyword === "curv2")) break;
    if (other) others.set(other, (others.get(other) ?? 0) + 1);
    else if (keyword === "v") vertices.push(statement);
    else if (keyword === "g" || keyword === "o") group = words.join(" ") || group;
    else if (keyword === "cstype") type = words.map((word) => word.toLowerCase());
    else if (keyword === "deg") degrees = all(words, line, WHOLE, "a degree").map(Number);
    else if (keyword === "surf") {
      const name = `the surface ${group && `${quote(group)} `}on line ${line}`;
      surfaces.push((open = { name, type, degrees, parameters: [], ...readSurf(statement, vertices.length) }));
    } else if (keyword === "parm") {
      const axis = check({ word: words[0] ?? "", line }, /^[uv]$/i, "u or v").toLowerCase();
      if (open) open.parameters["uv".indexOf(axis)] = all(words.slice(1), line, DECIMAL, "a parameter");
    } else if (keyword === "trim" || keyword === "hole")
      throw trimmed((open ?? surfaces.at(-1))?.name ?? "a surface", `\`${keyword}\` on line ${line}`);
    else if (keyword === "end") open = undefined;
    else if (/^(?:call|csh|bzp|bsp|cdp)$/.test(keyword))
      throw unsupported(`\`${keyword}\`, on line ${line}, is not read: give each surface in this file, by \`surf\``);
    else if (keyword !== "curv2" && !IGNORED.test(keyword))
      throw unreadable(`expected a statement of Wavefront OBJ on line ${line}, not ${quote(keyword)}`);
  }
  // A file that was cut short may have lost a `trim`.
  if (open) throw unreadable(`${open.name} has no \`end\``);
  return { vertices, surfaces, others };
}

/**
 * Reads the Bézier and B-spline surfaces of a Wavefront OBJ file. A trimmed one is refused. So is a file that also has polygons,
 * curves, lines or points, unless there is an `onNote`, which is told that they were left out.
 */
export function readObj(text: string, { onNote }: { onNote?: (note: string) => void } = {}): NurbsText[] {
  const { vertices, surfaces, others } = scan(decode(text));
  const rest = [...others].map(([name, count]) => `${count} ${name}${count > 1 ? "s" : ""}`).join(", ");
  if (!surfaces.length)
    throw unsupported(`it has no free-form surface${rest && `, only ${rest}`}. Export NURBS surfaces, not a mesh`);
  if (rest && !onNote) throw unsupported(`it has ${rest} beside its surfaces: pass \`onNote\` to leave those out`);
  const model = surfaces.map((surface) => {
    if (surface.indices.some((index) => !vertices[index]))
      throw unreadable(`${surface.name} names a vertex that is not among the file's ${vertices.length}`);
    return toNurbs(
      surface,
      surface.indices.map((index) => pointOf(vertices[index])),
    );
  });
  if (rest) onNote?.(`only the free-form surfaces were read, and not the ${rest}`);
  return model;
}
