// Reads the levels of a stack of sections: numbers, and ranges that are stepped through exactly.
import { TopoError } from "@topo/control";
import { toFraction } from "@topo/polynomial";
import { toNumeral } from "./numeral";
import { unsupported } from "./text";

/** Every section of a stack is in memory at once. */
const MOST_LEVELS = 10_000;

const tooMany = (): TopoError => new TopoError("too-large", `the stack is past the limit of ${MOST_LEVELS} levels`);

function stepThrough(range: string, step: string | undefined): string[] {
  const ends = range.split("..");
  // Three dots could be read two ways.
  if (ends.length !== 2 || range.includes("..."))
    throw unsupported(`expected a range such as 0..3, not ${JSON.stringify(range.slice(0, 40))}`);
  if (step === undefined) throw unsupported("a range of levels needs a step");
  const [first, last, size] = [...ends, step].map(toFraction);
  if (size.lte(0)) throw unsupported("the step must be positive");
  const steps = last.sub(first).abs().div(size).floor();
  if (steps.gte(MOST_LEVELS)) throw tooMany();
  const stride = last.lt(first) ? size.neg() : size;
  return Array.from({ length: Number(steps.n) + 1 }, (_, i) => toNumeral(stride.mul(i).add(first)));
}

/** Each item is a number, or a range such as `0..3`, which may fall, and has its last end only if a step lands on it. */
export function readLevels(items: readonly string[], step?: string): string[] {
  if (step !== undefined && !items.some((item) => item.includes("..")))
    throw unsupported("a step needs a range of levels, such as 0..3");
  const levels: string[] = [];
  for (const item of items)
    if (levels.push(...(item.includes("..") ? stepThrough(item, step) : [toNumeral(toFraction(item))])) > MOST_LEVELS)
      throw tooMany();
  return levels;
}
