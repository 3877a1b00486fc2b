import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, readdirSync, rmSync, watch, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const main = fileURLToPath(new URL("../dist/main.cjs", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "topo-"));
const start = (...args) => spawn(process.execPath, [main, ...args], { cwd });
afterAll(() => rmSync(cwd, { recursive: true }));

test("JSON Lines are answered in order, as they come, past a bad line", async () => {
  const child = start("run", "-", "--jobs", "2");
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const next = async () => JSON.parse((await lines.next()).value);
  const slow = { id: "slow", kind: "surface", equations: ["x^4 + y^4 + z^4 = 1"], box: [-2, 2] };
  child.stdin.write(
    `${JSON.stringify(slow)}\r\n\r\n{"kind": "roots"\n{"kind": "roots", "equations": ["x = 1"], "box": [0, 2]}\n`,
  );
  expect([await next(), await next(), await next()]).toMatchObject([
    { id: "slow", certified: true },
    { line: 3, error: { code: "syntax" } },
    { vertices: [[1]] },
  ]);
  child.stdin.end("7");
  expect([await next(), (await once(child, "close"))[0]]).toMatchObject([
    { line: 5, error: { code: "invalid-problem" } },
    1,
  ]);
});

test("Ctrl-C in the middle of writing leaves a whole file, and no other", async () => {
  writeFileSync(join(cwd, "ball.obj"), "old\n");
  const child = start("surface", "x^2 + y^2 + z^2 = 1", "-b", "-2..2", "-t", "0.001", "-o", "ball.obj");
  const watcher = watch(cwd).once("change", () => child.kill("SIGINT"));
  await once(child, "close");
  watcher.close();
  expect(readdirSync(cwd)).toEqual(["ball.obj"]);
  expect(readFileSync(join(cwd, "ball.obj"), "utf8")).toMatch(/\nf \S+ \S+ \S+\n$/);
});
