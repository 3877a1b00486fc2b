import { TopoError, type ErrorCode } from "@topo/control";
import { withinLimit } from "@topo/control/internal";
import { DECIMAL } from "./rational";

export interface Token {
  kind: "number" | "name" | "symbol" | "end";
  /** In the plain spelling, whatever was typed. */
  text: string;
  at: number;
}

// prettier-ignore
const SPELLINGS = new Map(Object.entries({
  "**": "^", "==": "=", "−": "-", "–": "-", "·": "*", "⋅": "*", "∙": "*", "×": "*", "∗": "*", "÷": "/", "√": "sqrt",
  "\\cdot": "*", "\\times": "*", "\\div": "/", "\\sqrt": "sqrt", "Sqrt": "sqrt", "sqrt": "sqrt", "Eq": "Eq",
  "\\frac": "frac", "\\dfrac": "frac", "\\tfrac": "frac",
}));
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const BLANK = String.raw`[\s\u200b$]+|\\(?:left|right|quad)(?![a-z])|\\[,;! ]`;
const LETTER = String.raw`[\p{Lu}\p{Ll}\p{Lo}]`;
const NAME = String.raw`\\?${LETTER}(?:${LETTER}|[\d₀-₉]|_\{\w+\}|_)*`;
const TOKEN = new RegExp(String.raw`(${BLANK})|(${DECIMAL})|(${NAME})|(⁻?[${SUPERSCRIPTS}]+)|\*\*|[=!]=|[^]`, "uy");

export function fault(code: ErrorCode, message: string, text: string, at: number): TopoError {
  const excerpt = JSON.stringify(text.slice(Math.max(0, at - 20), at + 20).replace(/\s+/g, " "));
  const place = at >= text.length ? "at the end of" : `at character ${at + 1}, in`;
  return new TopoError(code, `${message} (${place} ${excerpt})`, at);
}

export function tokenize(text: string): Token[] {
  withinLimit("characters", text.length);
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; ) {
    TOKEN.lastIndex = at;
    const [whole, blank, number, name, raised] = TOKEN.exec(text) as RegExpExecArray;
    const spelling = number ? undefined : SPELLINGS.get(whole);
    if (/^(?:[<>≤≥≠]|!=|\\[lgn]eq?$)/.test(whole))
      throw fault("not-polynomial", "an inequality is not an equation", text, at);
    if (whole === "|") throw fault("not-polynomial", "an absolute value is not polynomial", text, at);
    if (spelling) tokens.push({ kind: "symbol", text: spelling, at });
    else if (number) tokens.push({ kind: "number", text: number, at });
    else if (name) tokens.push({ kind: "name", text: name.replace(/[\\{}]/g, ""), at });
    else if (raised) {
      tokens.push({ kind: "symbol", text: "^", at });
      if (raised[0] === "⁻") tokens.push({ kind: "symbol", text: "-", at });
      tokens.push({
        kind: "number",
        text: [...raised.replace("⁻", "")].map((c) => SUPERSCRIPTS.indexOf(c)).join(""),
        at,
      });
    } else if (!blank) tokens.push({ kind: "symbol", text: whole, at });
    at += whole.length;
  }
  tokens.push({ kind: "end", text: "", at: text.length });
  return tokens;
}

export const isName = (text: string): boolean =>
  new RegExp(`^${NAME}$`, "u").test(text) && !/[\\{]/.test(text) && !SPELLINGS.has(text);
