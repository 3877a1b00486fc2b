// Refuses, in one pass over a text, what reading would find too large only after long work.
import { LIMITS } from "@topo/control";
import { withinLimit } from "@topo/control/internal";

/** With `isList`, the text may hold many equations, each ended by a comma, a semicolon or its line. */
export function checkSize(text: string, isList = false): void {
  if (!isList) withinLimit("characters", text.length);
  // Each limit needs a character for each of its units.
  if (text.length <= LIMITS.nesting || (text.length <= LIMITS.digits && !/[([{]/.test(text))) return;
  // The length of the current term without digits and spaces, and of the longest before it; the same for each open bracket.
  const outer: number[] = [];
  let [signs, digits, length, longest] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const c = text[at];
    if (c >= "0" && c <= "9") {
      if (++digits > LIMITS.digits) withinLimit("digits", digits);
      continue;
    }
    digits = 0;
    const isEnd = c === "," || c === ";" || (isList && c === "\n");
    if (isEnd || c === "+" || c === "-" || c === "−" || c === "–") {
      withinLimit("terms", (signs = isEnd && isList ? 0 : signs + 1));
      longest = Math.max(longest, length);
      length = 0;
    } else if (c === "(" || c === "[" || c === "{") {
      withinLimit("nesting", outer.push(longest, length) / 2);
      length = longest = 0;
    } else if (c === ")" || c === "]" || c === "}") {
      length = Math.max(longest, length) + 2 + (outer.pop() ?? 0);
      longest = outer.pop() ?? 0;
    } else if (c > " ") length++;
    if (length > LIMITS.termLength) withinLimit("termLength", length);
  }
}
