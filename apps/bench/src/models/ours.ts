// Runs our two passes over a suite in a fresh process, so that neither its time nor its memory owes anything to other parts.
import type { PatchProblem } from "@topo/topo";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Answer } from "./answers";

/** Each problem's better answer, and the peak of the whole process. An error counts as all the time allowed. */
export function runOurs(problems: readonly PatchProblem[], seconds: number): { answers: Answer[]; megabytes: number } {
  const script = fileURLToPath(new URL("passes.worker.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [script], { input: JSON.stringify({ problems, seconds }), encoding: "utf8" }),
  );
}
