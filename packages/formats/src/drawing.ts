import type { Bounds, ComplexLists, Polyline } from "@topo/complex";

/** What the writers need of a result. */
export interface Drawing extends ComplexLists {
  box: Bounds;
  singular?: number[];
  /** For a surface, which of those are points, and which form curves. */
  strata?: { points: number[]; curves: Polyline[] };
  unproved?: Bounds[];
  equations?: string[];
  certified?: boolean;
}

const LONGEST_CAPTION = 200;

/** One line that names a drawing, without control characters or anything else that a file cannot hold. */
export function caption({ equations = [], certified }: Drawing): string {
  const characters = [
    ...equations
      .join("; ")
      .slice(0, 2 * LONGEST_CAPTION + 2)
      .replace(/[\p{C}\s]+/gu, " ")
      .trim(),
  ];
  const text = characters.slice(0, LONGEST_CAPTION).join("") + (characters.length > LONGEST_CAPTION ? "…" : "");
  return `${text} (${certified ? "certified" : "not certified"})`.trim();
}
