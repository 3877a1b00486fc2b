// Tells the format of a file, and hands it to its reader.
import { TopoError } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { areJsonLines, isRecord, readJson } from "./json";
import { readText } from "./pasted/script";
import { problemIn } from "./saved-problem";
import { readBertini, readJsurf, readMsolve, readPhc } from "./solvers";
import { readBpt } from "./surfaces/bpt";
import { fromGeomdl, type GeomdlFile } from "./surfaces/geomdl";
import { isNewell, readNewell } from "./surfaces/newell";
import { fromThree, type ThreeSurface } from "./surfaces/three";
import { refuseTrimmed } from "./surfaces/trims";
import { readObj } from "./surfaces/wavefront";
import { decode, unreadable, unsupported, type Statement } from "./text";

/** What a file holds: equations; surfaces made of patches, with notes on what was left out; or whole problems, which `run` checks. */
export type Contents = { statement: Statement } | { model: unknown; notes?: string[] } | { problems: unknown[] };

const has = (data: unknown, field: string): boolean => typeof data === "object" && !!data && field in data;

/** Surfaces as geomdl and three.js have them become ours, and the rest are left for the solver to check. */
function modelOf(data: unknown): unknown {
  const convert = (own: unknown): unknown =>
    has(own, "shape") ? fromGeomdl(own as GeomdlFile) : has(own, "degree1") ? fromThree(own as ThreeSurface) : own;
  refuseTrimmed(data);
  return Array.isArray(data)
    ? data.flatMap((own) => (has(own, "shape") ? convert(own) : [convert(own)]))
    : convert(data);
}

/** Both are bare numbers, and either may have the other's extension. */
function fromNumbers(text: string): Contents {
  try {
    return { model: readBpt(text) };
  } catch (error) {
    if (!isNewell(text)) throw error;
    return { model: readNewell(text) };
  }
}

function fromObj(text: string): Contents {
  const notes: string[] = [];
  const model = readObj(text, { onNote: (note) => notes.push(note) });
  return notes.length ? { model, notes } : { model };
}

function fromJson(data: unknown): Contents {
  const first: unknown = Array.isArray(data) ? data[0] : data;
  if (typeof first !== "object" || !first) throw unreadable("it holds neither a problem nor a surface");
  if ("shape" in first) return { model: modelOf(data) };
  if ("owners" in first && !("problem" in first)) throw unreadable("it is a result that was saved without its patches");
  if ("kind" in first) return { problems: [data].flat().map(problemIn) };
  if ("points" in first || "controlPoints" in first) return { model: modelOf(data) };
  return "patches" in first ? { model: modelOf(first.patches) } : { problems: [data].flat() };
}

const READERS: Record<string, (text: string) => Contents> = {
  json: (text) => {
    const records = text.split("\n").filter(isRecord);
    return areJsonLines(records) ? { problems: records.map(readJson).map(problemIn) } : fromJson(readJson(text));
  },
  jsurf: (text) => ({ statement: readJsurf(text) }),
  ms: (text) => ({ statement: readMsolve(text) }),
  input: (text) => ({ statement: readBertini(text) }),
  bpt: fromNumbers,
  newell: (text) => ({ model: readNewell(text) }),
  obj: fromObj,
  phc: (text) => ({ statement: readPhc(text) }),
  txt: (text) => ({ statement: readText(text) }),
};

/** Formats that are not read, by their extensions and by how they begin. */
const FOREIGN: [title: string, extension: RegExp, start: RegExp][] = [
  ["STEP", /\.(?:step|stp|stpz|p21)$/i, /^\s*ISO-10303-21/],
  ["IGES", /\.(?:iges|igs)$/i, /^.{72}S[ 0]{6}1/],
];

function refuseForeign(name: string, text: string): void {
  const [title] = FOREIGN.find(([, extension, start]) => extension.test(name) || start.test(text.slice(0, 200))) ?? [];
  if (title)
    throw unsupported(
      `${title} files are not read. Export the untrimmed surfaces as NURBS in JSON (as geomdl and verb-nurbs have them) or in Wavefront OBJ, or as Bézier patches in .bpt`,
    );
}

/** By the name where that tells, and else by the start of the text. */
function formatOf(name: string, text: string): string {
  const extension = /([^./\\]*)$/.exec(name.slice(-20).toLowerCase())?.[1].replace(/^(?:jsonl|ndjson)$/, "json") ?? "";
  if (extension !== "txt" && Object.hasOwn(READERS, extension)) return extension;
  const start = text
    .slice(0, 100_000)
    .replace(/(?:#|%|\/\/).*/g, "")
    .trim()
    .slice(0, 2000);
  if (/^(?:\[\s*)?\{\s*"/.test(start)) return "json";
  if (/^[^\S\n]*surface_equation\b/m.test(text)) return "jsurf";
  if (/^[ \t]*(?:v(?:[ \t]+[-+]?[\d.][\d.e+-]*){3,7}[ \t]*$|(?:cstype|mtllib)[ \t]+\w)/m.test(start)) return "obj";
  // A line of counts, and then more bare numbers than any equation has.
  if (/^\d+(?:[ \t,;]+\d+)?[ \t,;]*\n/.test(start) && /^\d+(?:[\s,;]+-?[\d.][\d.e+-]*){17}/i.test(start)) return "bpt";
  if (/^(?:(?:CONFIG|INPUT|variable_group|constant)\s|function\s[\w\s,]*;)/i.test(start)) return "input";
  if (/^[a-z_][\w[\]]*(?:[ \t]*,[ \t]*[\w[\]]+)*[ \t,]*\n\s*\d+[ \t]*\n/i.test(start) && !start.includes(";"))
    return "ms";
  if (/^\s*\d+(?:[ \t]+\d+)?[ \t]*\n/.test(start) && text.includes(";") && /[a-z]/i.test(start)) return "phc";
  return /^\d+\s+\d+\s+\d+\s/.test(start) ? "bpt" : "txt";
}

/** Reads `.jsurf`, `.ms`, Bertini's `input`, PHCpack's, `.bpt`, Newell's patches, Wavefront OBJ, JSON, JSON Lines or plain text, in UTF-8 or UTF-16. Errors begin with `name`. */
export function readContents(content: Uint8Array | string, name = "the file"): Contents {
  try {
    // What was copied from Markdown may keep its fences.
    const text = decode(content).replace(/^```.*/gm, "");
    if (!text.trim()) throw unreadable("it is empty");
    refuseForeign(name, text);
    const contents = READERS[formatOf(name, text)](text);
    if ("statement" in contents) {
      const { equations } = contents.statement;
      if (!equations.length) throw unreadable("it has no equation");
      withinLimit("equations", equations.length);
      if (equations.some((equation) => equation.includes("\ufffd")))
        throw unreadable("it is neither UTF-8 nor UTF-16; save it as one of those");
    }
    return contents;
  } catch (error) {
    throw error instanceof TopoError ? new TopoError(error.code, `${name}: ${error.message}`) : error;
  }
}
