// Writes a polynomial, expanded and with the highest total degree first, as plain text or as LaTeX.
import { abs, gcd } from "@topo/interval/internal";
import { radicandOf } from "./surds/square-roots";
import { degreeOf, type Term } from "./terms";

/** How one notation writes each part of a term. */
export interface Notation {
  ratio(n: bigint, d: bigint): string;
  root(radicand: bigint): string;
  name(name: string): string;
  exponent(exponent: number): string;
  times: string;
}

export const PLAIN: Notation = {
  ratio: (n, d) => `${n}/${d}`,
  root: (radicand) => `sqrt(${radicand})`,
  name: (name) => name,
  exponent: (exponent) => `^${exponent}`,
  times: "*",
};

/** The Greek letters that TeX has commands for. */
const GREEK =
  /^(?:alpha|beta|(?:var)?epsilon|zeta|eta|vartheta|iota|kappa|mu|nu|rho|tau|varphi|chi|[Gg]amma|[Dd]elta|[Tt]heta|[Ll]ambda|[Xx]i|[Pp]i|[Ss]igma|[Uu]psilon|[Pp]hi|[Pp]si|[Oo]mega)$/;

export const LATEX: Notation = {
  ratio: (n, d) => `\\frac{${n}}{${d}}`,
  root: (radicand) => `\\sqrt{${radicand}}`,
  name(name) {
    const [, base, index] = /^(.[^\d_[(]*)(.*)$/su.exec(name) ?? [];
    const letter = GREEK.test(base) ? `\\${base}` : [...base].length > 1 ? `\\mathit{${base}}` : base;
    const parts = index.match(/[^_[\](){},]+/g);
    return parts ? `${letter}_{${parts.join()}}` : letter;
  },
  exponent: (exponent) => `^{${exponent}}`,
  times: " ",
};

interface Printed {
  variables: readonly string[];
  terms: readonly Term[];
  denominator: bigint;
  radicands: readonly bigint[];
}

export function print({ variables, terms, denominator, radicands }: Printed, notation: Notation): string {
  const names = variables.map(notation.name);
  let text = "";
  for (const { exponents, roots, numerator } of terms.toSorted(
    (a, b) => degreeOf(b.exponents) - degreeOf(a.exponents),
  )) {
    const common = denominator === 1n ? 1n : gcd(numerator, denominator);
    const above = abs(numerator) / common;
    let factors = roots ? notation.root(radicandOf(radicands, roots)) : "";
    for (let i = 0; i < names.length; i++)
      if (exponents[i])
        factors += (factors && notation.times) + names[i] + (exponents[i] > 1 ? notation.exponent(exponents[i]) : "");
    const size = common === denominator ? `${above}` : notation.ratio(above, denominator / common);
    text += numerator < 0n ? (text ? " - " : "-") : text && " + ";
    text += !factors ? size : size === "1" ? factors : size + notation.times + factors;
  }
  return text || "0";
}
