import { LIMITS, TopoError, type Problem } from "@topo/topo";
import { createReadStream } from "node:fs";
import { describeFailure } from "./failure";

const MOST_BYTES = 4 * LIMITS.characters;

export async function readProblem(path: string): Promise<Problem> {
  const { text, name } = await readText(path);
  return parseJson(text, name) as Problem;
}

/** From a file, or from standard input for `-`. */
export async function readText(path: string): Promise<{ text: string; name: string }> {
  const name = path === "-" ? "standard input" : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      if ((size += chunk.length) > MOST_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw new TopoError("invalid-problem", `cannot read ${name}: ${describeFailure(error)}`);
  }
  if (size > MOST_BYTES) throw new TopoError("too-large", `${name} is past the limit of ${MOST_BYTES} bytes`);
  const text = decode(Buffer.concat(chunks));
  if (!text.trim()) throw new TopoError("syntax", `${name} is empty`);
  return { text, name };
}

export function parseJson(text: string, name: string): unknown {
  try {
    JSON.parse(text);
  } catch (error) {
    throw new TopoError("syntax", `${name} is not JSON: ${(error as Error).message}`);
  }
  // A number means the decimal as written, which a double may not hold; so it is read as a string.
  return JSON.parse(
    text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) => (token[0] === '"' ? token : `"${token}"`)),
  );
}

/** UTF-8, or UTF-16 as a byte-order mark or the zero in the first character shows. The mark is dropped. */
function decode(bytes: Buffer): string {
  const [a, b] = bytes;
  const encoding =
    (a === 0xfe && b === 0xff) || a === 0 ? "utf-16be" : (a === 0xff && b === 0xfe) || b === 0 ? "utf-16le" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}
