import { TopoError } from "@topo/control";
import { withinLimit } from "@topo/control/internal";

/** Equations from a file, with what else it says about them. */
export interface Statement {
  equations: string[];
  variables?: string[];
  parameters?: Record<string, string>;
  kind?: "surface";
  box?: [number, number];
}

/** UTF-8, or UTF-16 as a byte-order mark or the zero in the first character shows. */
export const encodingOf = ([a, b]: Uint8Array): string =>
  (a === 0xfe && b === 0xff) || a === 0 ? "utf-16be" : (a === 0xff && b === 0xfe) || b === 0 ? "utf-16le" : "utf-8";

export function decode(content: Uint8Array | string): string {
  withinLimit("fileBytes", content.length);
  const text = typeof content === "string" ? content : new TextDecoder(encodingOf(content)).decode(content);
  // Programs of DOS end a file with Ctrl-Z.
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replaceAll("\x1a", "");
}

export const unreadable = (message: string): TopoError => new TopoError("syntax", message);

/** Splits at commas and semicolons that lie in no bracket. */
function splitList(text: string): string[] {
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/\\[,;]|[()[\]{},;]/g)) {
    if (mark.length > 1) continue;
    if (!",;".includes(mark)) depth += "([{".includes(mark) ? 1 : -1;
    else if (!depth) {
      if (mark === "," && /\d,\d/.test(text.slice(index - 1, index + 2)))
        throw unreadable(
          `the comma in ${JSON.stringify(text.slice(Math.max(0, index - 8), index + 8))} could be a decimal point: write a point, or put a space after it`,
        );
      withinLimit("equations", items.push(text.slice(start, index)));
      start = index + 1;
    }
  }
  return [...items, text.slice(start)].map((item) => item.trim()).filter(Boolean);
}

/** Plain text: an equation on each line, or equations between commas or semicolons. A line may go on after an operator or in a bracket. */
export function readEquations(text: string): string[] {
  const bare = text.replace(/(?:#|%|\/\/).*/g, "");
  // A list as Mathematica or Python prints it.
  const [, inner] = /^\s*[{[]([^]*)[}\]]\s*$/.exec(bare) ?? [];
  if (inner && splitList(bare).length === 1 && splitList(inner).length > 1) return splitList(inner);
  const hasEnds = /;\s*$/.test(bare) && !/\\;\s*$/.test(bare);
  if (hasEnds) return splitList(bare).flatMap((item) => (item.split(/=+/).length > 2 ? readEquations(item) : item));
  const equations: string[] = [];
  let [depth, number, before, hasSign] = [0, 0, "", false];
  for (const [whole] of bare.matchAll(/^.*$/gm)) {
    const line = whole.trim();
    number++;
    if (!line) continue;
    const goesOn =
      !!before && (depth > 0 || /(?:[-−+*/^=·×]|(?<!\\)\\)$/.test(before.slice(-2)) || /^[*/^=·×)\]}]/.test(line));
    const isSigned =
      !!before && !goesOn && /^[-−+]/.test(line) && !/[,;]$/.test(before) && !(hasSign && line.includes("="));
    if (isSigned && line[0] !== "+")
      throw unreadable(
        `line ${number} could go on from the line before, or be a new equation: end each equation with a semicolon`,
      );
    if (goesOn || isSigned) equations[equations.length - 1] += ` ${line}`;
    else withinLimit("equations", equations.push(line));
    hasSign = ((goesOn || isSigned) && hasSign) || line.includes("=");
    for (const [bracket] of line.matchAll(/[()[\]{}]/g)) depth += "([{".includes(bracket) ? 1 : -1;
    before = line;
  }
  return equations.flatMap(splitList);
}
