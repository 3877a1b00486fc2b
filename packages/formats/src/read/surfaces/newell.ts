// Reads Newell's indexed format, that of the teapot: bicubic patches, each as 16 indices into one list of vertices.
import { decode, unreadable } from "../text";
import type { PatchText } from "./bpt";
import { Cursor, DECIMAL, WHOLE, check, listOf, wordsOf, type Word } from "./words";

/** A spreadsheet may quote every number. */
const NUMBER = /[^\s,;"]+/g;

/** NumPy and spreadsheets write a whole number as 16.0 or 1.6e+01. */
const asWhole = ({ word, line }: Word): Word => ({
  word: DECIMAL.test(word) && !WHOLE.test(word) ? String(Number(word)) : word,
  line,
});

/** What a file holds, in order: P and V are the counts, and p and v the patches and vertices. Newell's own is first. */
const COUNTS_APART = ["PpVv", "VvPp"];
const COUNTS_FIRST = ["PVpv", "VPvp"];

/** Only the lines can tell that both counts come first: the last index is often the count of vertices, and then either would fit. */
const layoutsOf = ([, second, third, fourth]: readonly Word[]): string[] =>
  second?.line !== third?.line && third?.line === fourth?.line ? COUNTS_FIRST : COUNTS_APART;

/** Whether the counts, in the places that a layout has for them, account for every number. */
function fits(layout: string, words: readonly Word[]): boolean {
  const counts: Record<string, number> = {};
  let at = 0;
  for (const part of layout)
    if (part === "p") at += 16 * counts.P;
    else if (part === "v") at += 3 * counts.V;
    else if (words[at] && WHOLE.test(asWhole(words[at]).word)) counts[part] = Number(words[at++].word);
    else return false;
  return at === words.length && counts.P > 0;
}

/** Where the counts do not fit a file that has a patch on each line, the fault is on the first line of another length. */
function refuseOddLine(words: readonly Word[]): void {
  const lengths = new Map<number, number>();
  for (const { line } of words) lengths.set(line, (lengths.get(line) ?? 0) + 1);
  const odd = [...lengths].find(([, length], i) => ![1, 3, 16].includes(length) && (i || length !== 2));
  if (odd && [...lengths.values()].includes(16))
    throw unreadable(`line ${odd[0]} has ${odd[1]} items, where a count, 16 indices or 3 coordinates should be`);
}

/** Whether the counts fit, or else the first line of numbers after them is about a patch long, so that a damaged file is told as such. */
export function isNewell(text: string): boolean {
  const words = wordsOf(text, NUMBER);
  const row = words.filter(({ line }) => line === words[2]?.line);
  return (
    layoutsOf(words).some((layout) => fits(layout, words)) ||
    (row.length > 12 && row.length < 20 && row.every(({ word }) => WHOLE.test(word)))
  );
}

/**
 * Reads Newell's format: the number of patches, and 16 indices for each; then the number of vertices, and x, y and z of each.
 * The vertices, or both counts, may come first. Commas or spaces part the numbers. Indices count from 1, unless one is 0.
 */
export function readNewell(text: string): PatchText[] {
  const all = wordsOf(decode(text), NUMBER);
  const words = new Cursor(all);
  let [patchCount, vertexCount] = [0, 0];
  let [indices, vertices]: [Word[], string[][]] = [[], []];
  const whole = (word: Word, what: string): number => Number(check(asWhole(word), WHOLE, what));
  const count = (what: string): number => whole(words.next(what), what);
  const layout = layoutsOf(all).find((own) => fits(own, all));
  if (!layout) refuseOddLine(all);
  for (const part of layout ?? layoutsOf(all)[0])
    if (part === "P") patchCount = count("the number of patches");
    else if (part === "V") vertexCount = count("the number of vertices");
    else if (part === "v") vertices = listOf(vertexCount, () => words.point());
    else indices = listOf(16 * patchCount, () => words.next("an index"));
  words.end();

  const numbers = indices.map((index) => whole(index, "an index"));
  // With both 0 and the count among them, it is the 0 that is out of place.
  const first = numbers.includes(0) && !numbers.includes(vertexCount) ? 0 : 1;
  const vertex = (at: number): string[] => {
    const found = vertices[numbers[at] - first];
    if (found) return [...found];
    throw unreadable(
      `line ${indices[at].line} names vertex ${numbers[at]}, and they run from ${first} to ${vertexCount - 1 + first}`,
    );
  };
  let at = 0;
  return listOf(patchCount, () => ({ points: listOf(4, () => listOf(4, () => vertex(at++))) }));
}
