import { TopoError } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { areJsonLines, isRecord, readJson } from "./json";
import { fromGeomdl, readBpt, type GeomdlFile } from "./patches";
import { readBertini, readJsurf, readMsolve } from "./solvers";
import { decode, readEquations, unreadable, type Statement } from "./text";

/** What a file holds: equations; surfaces made of patches; or whole problems, which `run` checks. */
export type Contents = { statement: Statement } | { model: unknown } | { problems: unknown[] };

function fromJson(data: unknown): Contents {
  const first: unknown = Array.isArray(data) ? data[0] : data;
  if (typeof first !== "object" || !first) throw unreadable("it holds neither a problem nor a surface");
  if ("shape" in first) return { model: fromGeomdl(first as GeomdlFile) };
  if ("kind" in first) return { problems: [data].flat() };
  if ("points" in first || "controlPoints" in first) return { model: data };
  return "patches" in first ? { model: first.patches } : { problems: [data].flat() };
}

const READERS: Record<string, (text: string) => Contents> = {
  json: (text) => {
    const records = text.split("\n").filter(isRecord);
    return areJsonLines(records) ? { problems: records.map(readJson) } : fromJson(readJson(text));
  },
  jsurf: (text) => ({ statement: readJsurf(text) }),
  ms: (text) => ({ statement: readMsolve(text) }),
  input: (text) => ({ statement: readBertini(text) }),
  bpt: (text) => ({ model: readBpt(text) }),
  txt: (text) => ({ statement: { equations: readEquations(text) } }),
};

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
  if (/^(?:CONFIG|INPUT|variable_group|function|constant)\s/i.test(start)) return "input";
  if (/^[a-z]\w*(?:[ \t]*,[ \t]*\w+)*[ \t,]*\n\s*\d+[ \t]*\n/i.test(start)) return "ms";
  return /^\d+\s+\d+\s+\d+\s/.test(start) ? "bpt" : "txt";
}

/** Reads `.jsurf`, `.ms`, Bertini's `input`, `.bpt`, JSON, JSON Lines or plain text, in UTF-8 or UTF-16. Errors begin with `name`. */
export function readContents(content: Uint8Array | string, name = "the file"): Contents {
  try {
    const text = decode(content);
    if (!text.trim()) throw unreadable("it is empty");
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
