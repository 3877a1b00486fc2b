import { TopoError, type ErrorCode } from "@topo/control";
import { withinLimit } from "@topo/control/internal";

export interface Token {
  kind: "number" | "name" | "symbol" | "end";
  /** In the plain spelling, whatever was typed. */
  text: string;
  at: number;
}

// prettier-ignore
const SPELLINGS = new Map(Object.entries({
  "**": "^", "==": "=", "−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-", "‒": "-", "·": "*", "⋅": "*", "∙": "*", "•": "*",
  "×": "*", "∗": "*", "÷": "/", "⁄": "/", "∕": "/", "√": "sqrt", "ˆ": "^", "⩵": "=",
  "\\cdot": "*", "\\times": "*", "\\ast": "*", "\\div": "/", "\\sqrt": "sqrt", "Sqrt": "sqrt", "sqrt": "sqrt", "Eq": "Eq",
  "\\frac": "frac", "\\dfrac": "frac", "\\tfrac": "frac", "\\cfrac": "frac", "\\{": "{", "\\}": "}",
  "Rational": "Rational", "Power": "Power", "Pow": "Power", "pow": "Power", "GoldenRatio": "GoldenRatio",
  "\\operatorname{sqrt}": "sqrt", "\\sqrt[2]": "sqrt", "\\[Times]": "*", "\\[Equal]": "=", "\\over": "over",
  ".^": "^", ".*": "*", "./": "/", ":=": "=", "≔": "=", "\\coloneqq": "=",
}));
export const CLOSING = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** What says nothing about the polynomial. */
const BLANK = [
  String.raw`[\s\u00ad\u200b-\u200f\u2060-\u2062$]+|#.*|\(\*[^]*?\*\)`,
  // LaTeX
  String.raw`&(?=\s*=)|\\(?!\[[A-Z][a-z]+\])[,;:!\s\\()[\]]|\\(?:begin|end|tag|label)\*?\{[^{}]{0,80}\}`,
  String.raw`\\(?:left|right|q?quad|[bB]igg?[lr]?|(?:display|text)style|math(?:rm|it|bf)|nonumber|notag)(?![a-z])`,
  // SymPy
  String.raw`(?:sympy|sp|math|Math|np|numpy)\.(?=[A-Za-z])|(?:S|Integer)(?=\(-?\d+\))`,
  String.raw`Poly(?=\()|(?:, \w{1,40}){1,32}, domain='(?:ZZ|QQ|RR|EX)'`,
].join("|");
const nameOf = (letter: string): string => String.raw`\\?${letter}(?:${letter}|[\d₀-₉]|_\{\w+\}|_){0,200}`;
/** Mathematica writes a precision after a backquote, and an exponent after a star and a caret. */
const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:\x60[\d.]*)?(?:(?:[eE]|\*\^)[+-]?\d+)?`;
/** In LaTeX a command ends at a digit, and an argument without braces is one digit. */
const COMMAND = String.raw`\\[dtc]?frac\s?\d\s?\d?|\\(?:sqrt|cdot|times|div)(?=\d)|\\[{}]`;
const COMPOUND = String.raw`\\operatorname\{\w{1,20}\}|\\sqrt\[2\]|\\\[[A-Z][a-z]+\]|\*\*|[=!:]=|\.[*/^]|\(\*`;
const tokenPattern = lettered(
  (letter) =>
    String.raw`(${BLANK})|(${NUMBER})|(${COMMAND})|${COMPOUND}|(${nameOf(letter)})|(⁻?[${SUPERSCRIPTS}]+)|[^]`,
  "uy",
);
/** Full-width forms and mathematical italics. */
const STYLED = /[\uff01-\uff5e\u{1d400}-\u{1d7ff}\u210e]/gu;
const VULGAR = /^[¼-¾⅐-⅞]$/;

/** A pattern with a class of letters, for a given text. Unicode's takes milliseconds to compile, so plain text goes round it. */
export function lettered(source: (letter: string) => string, flags: string): (text: string) => RegExp {
  let [plain, full]: (RegExp | undefined)[] = [];
  return (text) =>
    /[^\s -~]/.test(text)
      ? (full ??= new RegExp(source(String.raw`[\p{Lu}\p{Ll}\p{Lo}]`), flags))
      : (plain ??= new RegExp(source("[A-Za-z]"), flags));
}

/** Refuses at once what reading would find only after long work. */
function checkSize(text: string): void {
  withinLimit("characters", text.length);
  let [signs, depth, deepest, digits, longest] = [0, 0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const c = text[at];
    digits = c >= "0" && c <= "9" ? digits + 1 : 0;
    if (digits > longest) longest = digits;
    if (c === "+" || c === "-") signs++;
    else if (c === "(" || c === "[" || c === "{") deepest = Math.max(deepest, ++depth);
    else if (c === ")" || c === "]" || c === "}") depth--;
  }
  withinLimit("terms", signs);
  withinLimit("nesting", deepest);
  withinLimit("digits", longest);
}

export function fault(code: ErrorCode, message: string, text: string, at: number): TopoError {
  const excerpt = JSON.stringify(text.slice(Math.max(0, at - 20), at + 20).replace(/\s+/g, " "));
  const place = at >= text.length ? "at the end of" : `at character ${at + 1}, in`;
  return new TopoError(code, `${message} (${place} ${excerpt})`, at);
}

/** The name in `\operatorname{sin}` or `\[Alpha]`. */
const innerName = (text: string): string => text.slice(text.search(/[{[]/) + 1, -1).toLowerCase();

export function tokenize(given: string): Token[] {
  checkSize(given);
  // A space takes the place of a surrogate, so that positions stay the same.
  const text = given.replace(STYLED, (c) => c.normalize("NFKC").padEnd(c.length));
  const tokens: Token[] = [];
  const pattern = tokenPattern(text);
  for (let at = 0; at < text.length; ) {
    pattern.lastIndex = at;
    const [whole, blank, number, command, name, raised] = pattern.exec(text) as RegExpExecArray;
    const spelling = number ? undefined : SPELLINGS.get(whole);
    if (/^(?:[<>≤≥≠]|!=|\\[lgn]eq?$)/.test(whole))
      throw fault("not-polynomial", "an inequality is not an equation", text, at);
    if (whole === "|") throw fault("not-polynomial", "an absolute value is not polynomial", text, at);
    if (spelling) tokens.push({ kind: "symbol", text: spelling, at });
    else if (number) tokens.push({ kind: "number", text: number.replace(/`[\d.]*/, "").replace("*^", "e"), at });
    else if (command || VULGAR.test(whole)) {
      if (!command && /\d/.test(text[at - 1] ?? ""))
        throw fault("syntax", "a mixed number could be a sum or a product", text, at);
      tokens.push({ kind: "symbol", text: "frac", at });
      for (const digits of whole.normalize("NFKC").match(command ? /\d/g : /\d+/g) ?? [])
        tokens.push({ kind: "number", text: digits, at });
    } else if (name) tokens.push({ kind: "name", text: name.replace(/[\\{}]/g, ""), at });
    else if (raised) {
      tokens.push({ kind: "symbol", text: "^", at });
      if (raised[0] === "⁻") tokens.push({ kind: "symbol", text: "-", at });
      tokens.push({
        kind: "number",
        text: [...raised.replace("⁻", "")].map((c) => SUPERSCRIPTS.indexOf(c)).join(""),
        at,
      });
    } else if (/^\\.{2,}[}\]]$/.test(whole) && !blank) tokens.push({ kind: "name", text: innerName(whole), at });
    else if (/^[-+*/^=()[\]{}.,;]$/.test(whole)) tokens.push({ kind: "symbol", text: whole, at });
    else if (!blank) throw fault("syntax", `${JSON.stringify(whole)} cannot be read`, text, at);
    at += whole.length;
  }
  return tokens;
}

const wholeName = lettered((letter) => `^${nameOf(letter)}$`, "u");

export const isName = (text: string): boolean =>
  wholeName(text).test(text) && !/[\\{]/.test(text) && !SPELLINGS.has(text);
