// Writes to standard output, and writes a result to a file in the format of its extension: whole, or not at all.
import { WRITERS } from "@topo/formats/internal";
import { TopoError, type PictureOptions, type Result } from "@topo/topo";
import {
  accessSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, extname } from "node:path";
import { parseView } from "./arguments";
import { describeFailure } from "./failure";

const FORMATS = new Map<string, (result: Result, options: PictureOptions) => string | Uint8Array>([
  ...Object.entries(WRITERS).map(
    ([name, write]) =>
      [`.${name}`, (result: Result, options: PictureOptions) => write(drawable(result), options)] as const,
  ),
  [".json", (result) => `${JSON.stringify(result)}\n`],
]);

export const EXTENSIONS = [...FORMATS.keys()].join(", ");

function drawable(result: Result) {
  if ("basis" in result) throw new TopoError("invalid-problem", "a basis cannot be drawn; write it as .json");
  return result;
}

/** Writes a line to standard output, and waits until it is taken. Setting up Node's stream would take longer than a small problem. */
export async function print(line: string): Promise<void> {
  if (process.platform === "win32") return new Promise((resolve) => process.stdout.write(`${line}\n`, () => resolve()));
  const bytes = Buffer.from(`${line}\n`);
  for (let at = 0; at < bytes.length; )
    try {
      at += writeSync(1, bytes, at);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that stops early, as `head` does, is no failure.
      if (code === "EPIPE") process.exit();
      if (code !== "EAGAIN")
        throw new TopoError("invalid-problem", `cannot write standard output: ${describeFailure(error)}`);
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
}

/** Checks that a file can be written, and returns what writes it: whole, or not at all. */
export function writerFor(path: string, flags: { view?: string }): (result: Result) => Promise<void> {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format) throw new TopoError("invalid-problem", `cannot tell the format of ${path}: use ${EXTENSIONS}`);
  const view = parseView(flags.view);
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
  return async (result) => {
    const text = format(result, { view });
    const draft = `${target}.${process.pid}.tmp`;
    // With a listener, a signal waits for the code below, so no draft is left behind.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
      if (!process.listenerCount(signal)) process.once(signal, () => process.kill(process.pid, signal));
    attempt(() => {
      try {
        writeFileSync(draft, text, { mode: exists ? statSync(target).mode : undefined });
        renameSync(draft, target);
      } finally {
        rmSync(draft, { force: true });
      }
    });
    await new Promise(setImmediate);
  };
}
