import { CLOSING, tokenize, type Token } from "./tokens";

/** An equation, without what stood round it where it was copied from. */
export interface Unframed {
  tokens: Token[];
  /** The names in a head such as `f(x, y) =`: the function's, then its arguments. Empty where there is none. */
  head: Token[];
}

const USUAL_FUNCTION = /^[fghpq][\d_₀-₉]*$/i;

/** Whether the first bracket holds all the rest, and an equals sign of its own. */
function isWrapped(tokens: readonly Token[]): boolean {
  let [depth, hasSign] = [0, false];
  for (const [i, { text }] of tokens.entries()) {
    if (CLOSING.has(text)) depth++;
    else if (text === ")" || text === "]" || text === "}") depth--;
    hasSign ||= depth === 1 && text === "=";
    if (!depth) return hasSign && i === tokens.length - 1 && text === CLOSING.get(tokens[0].text);
  }
  return false;
}

/** The number of tokens in a head. With one argument it could be a product, so the name must be usual for a function. */
function headLength(tokens: readonly Token[], known: readonly string[]): number {
  const [name, bracket] = tokens;
  if (name?.kind !== "name" || known.includes(name.text) || !CLOSING.has(bracket?.text)) return 0;
  let at = 2;
  while (tokens[at]?.kind === "name" && tokens[at + 1]?.text === ",") at += 2;
  const isHead =
    tokens[at]?.kind === "name" && tokens[at + 1]?.text === CLOSING.get(bracket.text) && tokens[at + 2]?.text === "=";
  return isHead && (at > 2 || USUAL_FUNCTION.test(name.text)) ? at + 3 : 0;
}

/** Drops closing punctuation, brackets about the whole, and the head of a definition whose name is not `known`. */
export function unframe(text: string, known: readonly string[]): Unframed {
  const tokens = tokenize(text);
  for (;;) {
    if (/^[.,;]$/.test(tokens.at(-1)?.text ?? "")) tokens.pop();
    if (!isWrapped(tokens)) break;
    tokens.pop();
    tokens.shift();
  }
  const head = tokens
    .splice(0, headLength(tokens, known))
    .filter(({ kind }) => kind === "name")
    // Mathematica's patterns end in an underscore.
    .map((token) => ({ ...token, text: token.text.replace(/_$/, "") }));
  tokens.push({ kind: "end", text: "", at: text.length });
  return { tokens, head };
}
