import { TopoError, toObj, toSvg, type Result } from "@topo/topo";
import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { describeFailure } from "./failure";

const FORMATS = new Map<string, (result: Result) => string>([
  [".svg", (result) => toSvg(drawable(result))],
  [".obj", (result) => toObj(drawable(result))],
  [".json", (result) => `${JSON.stringify(result)}\n`],
]);

function drawable(result: Result) {
  if ("basis" in result) throw new TopoError("invalid-problem", "a basis cannot be drawn; write it as .json");
  return result;
}

/** Checks that a file can be written, and returns what writes it: whole, or not at all. */
export function writerFor(path: string): (result: Result) => void {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format)
    throw new TopoError("invalid-problem", `cannot tell the format of ${path}: use ${[...FORMATS.keys()].join(", ")}`);
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      throw new TopoError("invalid-problem", `cannot write ${path}: ${describeFailure(error)}`);
    }
  };
  const exists = existsSync(path);
  // Through a link, it is the file that is replaced.
  const target = exists ? realpathSync(path) : path;
  attempt(() => {
    if (exists && !statSync(target).isFile()) throw new Error("it is not a file");
    if (exists) accessSync(target, constants.W_OK);
    accessSync(dirname(target), constants.W_OK);
  });
  return (result) => {
    const text = format(result);
    const draft = `${target}.${process.pid}.tmp`;
    attempt(() => {
      try {
        writeFileSync(draft, text, { mode: exists ? statSync(target).mode : undefined });
        renameSync(draft, target);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  };
}
