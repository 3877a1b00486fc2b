import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const [main, dome] = ["../dist/main.cjs", "../../../docs/examples/dome.bpt"].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);
const cwd = mkdtempSync(join(tmpdir(), "topo-"));
const topo = (args, input) => spawnSync(process.execPath, [main, ...args], { cwd, input, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, name), "utf8");
afterAll(() => rmSync(cwd, { recursive: true }));

test("--splines writes the same DXF from a model as from its saved result", () => {
  const cut = ["section", dome, "--plane", "0,0,1,-0.5"];
  expect(JSON.parse(topo([...cut, "--splines", "-o", "a.dxf", "--json"]).stdout).splines).toHaveLength(1);
  topo(["convert", "-", "--splines", "-o", "b.dxf"], topo([...cut, "--json"]).stdout);
  expect([read("a.dxf").includes("\nSPLINE\n"), read("b.dxf")]).toEqual([true, read("a.dxf")]);
});

test("--splines refuses a curve that is not on patches", () => {
  const { stderr } = topo(["convert", "-", "--splines"], topo(["curve", "x = y", "--box", "0..1", "--json"]).stdout);
  expect(stderr).toContain("curves on patches");
});
