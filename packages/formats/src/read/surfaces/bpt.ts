// Reads Bézier patches in `.bpt`, where each lists its own control points.
import { Cursor, listOf, wordsOf } from "./words";

/** Control points, with their decimals kept as they were written. */
export interface PatchText {
  points: string[][][];
}

/** Reads a `.bpt` file: the number of patches; then for each, its two degrees, and x, y and z of each control point. */
export function readBpt(text: string): PatchText[] {
  const words = new Cursor(wordsOf(text, /\S+/g));
  const patches = listOf(words.count("the number of patches"), () => {
    const [m, n] = listOf(2, () => words.count("a degree"));
    return { points: listOf(m + 1, () => listOf(n + 1, () => words.point())) };
  });
  words.end();
  return patches;
}
