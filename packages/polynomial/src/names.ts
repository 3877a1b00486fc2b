import { fault, tokenize, type Token } from "./tokens";

const TRANSCENDENTAL =
  /^(?:(?:a|arc)?(?:sin|cos|tan|cot|sec|csc)h?|exp|ln|log\d*|abs|min|max|floor|ceil|sign|sgn|mod|cbrt|pi|π|operatorname|infty|infinity)$/i;
const GREEK = /^(?:alpha|beta|gamma|delta|epsilon|theta|lambda|mu|rho|sigma|tau|phi|psi|omega)$/;
const ONE_NAME = /\p{L}(?:_[\p{L}\d_]*|[\d₀-₉]*)/gu;

/** `word` as a product of known names, as in `6xy`; the longest name is tried first. */
function splitKnown(word: string, known: readonly string[]): string[] | undefined {
  const from = new Map<number, string[]>([[word.length, []]]);
  const longestFirst = known.toSorted((a, b) => b.length - a.length);
  for (let at = word.length - 1; at >= 0 && word.length <= 100; at--) {
    const name = longestFirst.find((candidate) => word.startsWith(candidate, at) && from.has(at + candidate.length));
    if (name) from.set(at, [name, ...(from.get(at + name.length) ?? [])]);
  }
  return from.get(0);
}

function refuseFunction({ text: word, at }: Token, text: string): void {
  if (TRANSCENDENTAL.test(word)) throw fault("not-polynomial", `"${word}" has no place in a polynomial`, text, at);
}

/** The tokens, with each word replaced by the known names that it is a product of. */
export function resolveNames(tokens: Token[], known: readonly string[], text: string): Token[] {
  return tokens.flatMap((token) => {
    if (token.kind !== "name" || known.includes(token.text)) return token;
    refuseFunction(token, text);
    const names = splitKnown(token.text, known);
    if (!names)
      throw fault("invalid-problem", `"${token.text.slice(0, 40)}" is not a variable or parameter`, text, token.at);
    return names.map((name) => ({ ...token, text: name }));
  });
}

/**
 * The variables of some equations. A variable is a Greek letter's name, or one letter with any digits or subscript
 * after it, so `xy` is a product. They are sorted: x, y, z, w, then the others by alphabet and number.
 */
export function inferVariables(equations: readonly string[], parameters: readonly string[] = []): string[] {
  const found = new Set<string>();
  for (const text of equations)
    for (const token of tokenize(text)) {
      if (token.kind !== "name" || parameters.includes(token.text)) continue;
      refuseFunction(token, text);
      for (const name of GREEK.test(token.text) ? [token.text] : (token.text.match(ONE_NAME) ?? [])) found.add(name);
    }
  const key = (name: string): string =>
    `${/^[xyzw]$/.test(name) ? "xyzw".indexOf(name) : 4}${name.replace(/\d+/g, (digits) => digits.padStart(9, "0"))}`;
  return [...found].filter((name) => !parameters.includes(name)).sort((a, b) => (key(a) < key(b) ? -1 : 1));
}
