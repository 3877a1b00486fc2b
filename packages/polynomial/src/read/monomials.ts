// The short way through reading, for an expanded polynomial as a program prints it: -3/2*x^2*y + x - 7.
// It gives just what the grammar would, or declines. It refuses nothing, so every message comes from the grammar.
import { LIMITS, type Budget } from "@topo/control";
import { lcm } from "@topo/interval/internal";
import type { Term } from "../terms";
import type { Algebra, Element } from "./algebra";

const NAME = String.raw`[A-Za-z](?:_?\d{1,9})?`;
const POWER = String.raw`${NAME}(?:\^\d{1,5})?`;
/** A sign, a numerator, a denominator and powers. Either the number or the powers may be missing. */
const TERM = new RegExp(
  String.raw`(^-?| ?[-+] ?)(?:(\d{1,9999})(?:/([1-9]\d{0,9998}))?(?:\*(?=[A-Za-z])|(?![A-Za-z]))|(?=[A-Za-z]))(${POWER}(?:\*${POWER}){0,31})?`,
  "y",
);
/** A common denominator past this is left to the grammar, which has the limit. */
const MOST_DENOMINATOR = /* @__PURE__ */ (() => 1n << 30_000n)();

/** Whether a text could be one. Most that are not fail here. */
export const mayBeExpanded = (text: unknown): text is string =>
  typeof text === "string" && text.length <= LIMITS.characters && !/[^\w */^+-]|^[ +]|^- /.test(text);

/** Adds the exponents of a product of powers; false where it has an unknown name, or a degree past `most`. */
function addPowers(exponents: number[], powers: string, variables: readonly string[], most: number): boolean {
  for (let at = 0, end; at < powers.length; at = end + 1) {
    end = powers.indexOf("*", at);
    if (end < 0) end = powers.length;
    const caret = powers.indexOf("^", at);
    const isRaised = caret >= 0 && caret < end;
    const axis = variables.indexOf(powers.slice(at, isRaised ? caret : end));
    if (axis < 0 || (exponents[axis] += isRaised ? +powers.slice(caret + 1, end) : 1) > most) return false;
  }
  return true;
}

/** The polynomial of a text that `mayBeExpanded`, if it is a sum of monomials in which a variable appears. */
export function readMonomials<P extends Element<P>>(
  algebra: Algebra<P>,
  text: string,
  variables: readonly string[],
  mostDegree: number,
  budget: Budget,
): P | undefined {
  const none = variables.map(() => 0);
  const terms: Term[] = [];
  const denominators: bigint[] = [];
  let common = 1n;
  for (let at = 0; at < text.length; ) {
    TERM.lastIndex = at;
    const match = TERM.exec(text);
    if (!match || terms.length + 1 >= LIMITS.terms) return undefined;
    at = TERM.lastIndex;
    const exponents = none.slice();
    if (match[4] && !addPowers(exponents, match[4], variables, mostDegree)) return undefined;
    const size = match[2] ? BigInt(match[2]) : 1n;
    const denominator = match[3] ? BigInt(match[3]) : 1n;
    if (match[3] && common % denominator && (common = lcm(common, denominator)) > MOST_DENOMINATOR) return undefined;
    terms.push({ exponents, roots: 0, numerator: match[1].includes("-") ? -size : size });
    denominators.push(denominator);
    budget.spend(10 + match[0].length / 4 + (common > 1e18 ? 100 : 0));
  }
  const over = ({ exponents, numerator }: Term, i: number): Term => ({
    exponents,
    roots: 0,
    numerator: numerator * (common / denominators[i]),
  });
  const polynomial = algebra.fromTerms(variables, common > 1n ? terms.map(over) : terms, common);
  return polynomial.isConstant ? undefined : polynomial;
}

/** Such a text in plain notation. */
export const spaced = (text: string): string =>
  /[^ ][-+]|.[-+][^ ]/.test(text) ? text.replace(/(?<=\w) ?([-+]) ?/g, " $1 ") : text;
