// Peers' outcomes, kept in a file between runs. It is for tuning: a ratio to publish needs both sides timed in one run.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import type { Outcome } from "./peers";

/** The outcome that the file has for this question; or else that of `ask`, which is added to it. */
export function keptIn(path: string, question: unknown, ask: () => Outcome | undefined): Outcome | undefined {
  const key = createHash("sha256").update(JSON.stringify(question)).digest("hex");
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n") : [];
  const known = lines.find((line) => line.includes(key));
  if (known) return JSON.parse(known).outcome;
  const outcome = ask();
  if (outcome) appendFileSync(path, `${JSON.stringify({ key, outcome })}\n`);
  return outcome;
}
