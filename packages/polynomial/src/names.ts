import { unframe } from "./framing";
import { CLOSING, fault, lettered, type Token } from "./tokens";

const TRANSCENDENTAL =
  /^(?:(?:a|arc)?(?:sin|cos|tan|cot|sec|csc)h?|exp|ln|log\d*|abs|min|max|floor|ceil|sign|sgn|mod|cbrt|pi|π|infty|infinity)$/i;
/** A word that is a function with its argument, or has one in it, as `sinx` and `xlogy` do. */
const RUN_TOGETHER = /sin|cos|tan|exp|log|abs|sqrt|^ln|^pi[xyz]/;
const GREEK =
  /^(?:var)?(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|rho|sigma|tau|upsilon|phi|chi|psi|omega)(?:_\w+|\d*)$/i;
const oneName = lettered((letter) => String.raw`${letter}(?:_(?:${letter}|[\d_])*|[\d₀-₉]*)`, "gu");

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
  if (text[at] === "\\" && !GREEK.test(word))
    throw fault("syntax", `the command "${word.slice(0, 40)}" is not known`, text, at);
}

/** Words that are hardly meant as products of their letters. */
function refuseWord(token: Token, next: Token | undefined, text: string): void {
  const word = token.text.slice(0, 40);
  refuseFunction(token, text);
  if (GREEK.test(word)) return;
  if (RUN_TOGETHER.test(word))
    throw fault(
      "not-polynomial",
      `"${word}" looks like a function; for a product, write * between its letters`,
      text,
      token.at,
    );
  if (/^(?=.*[^xyzw])[A-Za-z]{4,}$/.test(word) && next?.at === token.at + word.length && CLOSING.has(next.text))
    throw fault(
      "syntax",
      `the function "${word}" is not known; for a product, write * between its letters`,
      text,
      token.at,
    );
}

/** The tokens, with each word replaced by the known names that it is a product of. */
export function resolveNames(tokens: Token[], known: readonly string[], text: string): Token[] {
  return tokens.flatMap((token) => {
    if (token.kind !== "name" || known.includes(token.text)) return token;
    refuseFunction(token, text);
    const names = splitKnown(token.text, known);
    if (!names) {
      const code = RUN_TOGETHER.test(token.text) ? "not-polynomial" : "invalid-problem";
      throw fault(code, `"${token.text.slice(0, 40)}" is not a variable or parameter`, text, token.at);
    }
    return names.map((name) => ({ ...token, text: name }));
  });
}

/**
 * The variables of some equations. A variable is a Greek letter's name, or one letter with any digits or subscript
 * after it, so `xy` is a product. They are sorted: x, y, z, w, then the others by alphabet and number.
 */
export function inferVariables(equations: readonly string[], parameters: readonly string[] = []): string[] {
  const found = new Set<string>();
  for (const text of equations) {
    const { tokens, head } = unframe(text, parameters);
    head.slice(1).forEach((argument) => found.add(argument.text));
    tokens.forEach((token, i) => {
      if (token.kind !== "name" || parameters.includes(token.text) || found.has(token.text)) return;
      refuseWord(token, tokens[i + 1], text);
      for (const name of GREEK.test(token.text) ? [token.text] : (token.text.match(oneName(token.text)) ?? []))
        found.add(name);
    });
  }
  const key = (name: string): string =>
    `${/^[xyzw]$/.test(name) ? "xyzw".indexOf(name) : 4}${name.replace(/\d+/g, (digits) => digits.padStart(9, "0"))}`;
  return [...found].filter((name) => !parameters.includes(name)).sort((a, b) => (key(a) < key(b) ? -1 : 1));
}
