// Runs passes over a suite in a fresh process, so that neither its time nor its memory owes anything to other work.
import type { PatchProblem, Problem } from "@topo/topo";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Answer } from "./models/answers";

/** What the process is asked. */
export interface Passes {
  problems: readonly (Problem | PatchProblem)[];
  /** For each call. An error counts as all of them. */
  seconds: number;
  passes: number;
}

/** Each problem's best answer, and the peak of the whole process. */
export function runFresh(request: Passes): { answers: Answer[]; megabytes: number } {
  const script = fileURLToPath(new URL("passes.worker.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script], { input: JSON.stringify(request), encoding: "utf8" }));
}
