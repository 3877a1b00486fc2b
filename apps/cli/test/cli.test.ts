import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const main = fileURLToPath(new URL("../dist/main.cjs", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "topo-"));
const topo = (args, input) => spawnSync(process.execPath, [main, ...args], { cwd, input, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, name), "utf8");
afterAll(() => rmSync(cwd, { recursive: true }));

test("an equation and a box may begin with a minus sign", () => {
  expect(topo(["roots", "-x^3 + x^2", "--box", "-2..2"]).stdout).toBe(
    "read as -x^3 + x^2 = 0\n2 roots\n  x = 0 (multiplicity 2)\n  x = 1\ncertified\n",
  );
  expect(topo(["solve", "-b", "-2..2,0..3", "-b^2 + r", "-t+b", "-p", "r=1"]).stdout).toBe(
    "read as\n  -b^2 + r = 0\n  -t + b = 0\nnote: the unknowns are taken to be b, t\n1 solution\n  b = 1, t = 1\ncertified\n",
  );
});

test("a system with no box has its complex solutions counted, and any number of digits", () => {
  expect(topo(["solve", "x^3 = 2", "y = 0", "--digits", "25"]).stdout).toContain(
    "1 solution\n  x = 1.259921049894873164767211, y = 0\n3 complex solutions in all\ncertified\n",
  );
  expect(topo(["solve", "x = 1", "--digits", "1.5"]).stderr).toContain("--digits expects");
});

test("the extension picks the format", () => {
  expect(topo(["curve", "x^2 + y^2 = 1", "--box", "-2..2", "-o", "a.SVG"]).stdout).toContain("1 component, 1 loop");
  expect(topo(["surface", "x^2 + y^2 + z^2 = 1", "--box", "-2..2", "-o", "a.obj"]).stdout).toContain("genus 0, closed");
  expect([read("a.SVG").slice(0, 4), /^f( \d+\/\/\d+){3}$/m.test(read("a.obj"))]).toEqual(["<svg", true]);
});

test.each(["utf8", "utf16le"])("a problem in %s keeps digits that a double would lose", (encoding) => {
  const text = '\ufeff{"kind": "roots", "equations": ["x = 1"], "box": [[1.00000000000000000001, 2]]}';
  expect(JSON.parse(topo(["run", "-", "--json"], Buffer.from(text, encoding)).stdout).vertices).toEqual([]);
});

test.each([
  [["curve", "y = sin(x)", "--box", "0..1", "-o", "kept.svg"], "not-polynomial"],
  [["curve", "y = x", "--box", "0-1", "-o", "kept.svg"], "--box expects"],
  [["curve", "y = x", "-o", "kept.stl"], "only triangles"],
  [["curve", "y = x", "--box", "0..1", "-o", "a.gif"], "format"],
  [["curve", "y = x", "--box", "0..1", "-o", "missing/a.svg"], "cannot write"],
  [["run", "missing.json"], "cannot read"],
  [["intersect", "kept.svg"], "holds no patches"],
  [["curv"], "unknown command"],
])("%j is refused in one line, and touches no file", (args, cause) => {
  writeFileSync(join(cwd, "kept.svg"), "mine");
  const before = readdirSync(cwd);
  const { status, stdout, stderr } = topo(args);
  expect([status, stdout, stderr.trimEnd().split("\n")]).toEqual([1, "", [expect.stringContaining(cause)]]);
  expect([readdirSync(cwd), read("kept.svg")]).toEqual([before, "mine"]);
});

test("it has a version and help", () => {
  expect(topo(["--version"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
  expect(topo(["curve", "-h"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--tolerance") });
});

test("the summary names singular points", () => {
  expect(topo(["curve", "y^2 = x^3 - x^2", "--box", "-2..2"]).stdout).toContain(
    "1 singular point\n  (0, 0): a lone point\ncertified\n",
  );
});

test("the centre of an unproved box is not counted as a solution", () => {
  const { stdout } = topo(["solve", "(x^2 + y^2 + 1e-40)(x - 1)", "x - y", "-b", "-2..2", "-e", "0.01"]);
  expect(stdout).toContain("1 proved solution\n  x = 1, y = 1\nnot certified: there may be more in 1 box");
});

test("bases are printed one polynomial a line", () => {
  expect(topo(["radical", "x^2", "y^3", "--proof"])).toMatchObject({
    stdout: "y\nx\n",
    stderr: "read as\n  x^2 = 0\n  y^3 = 0\n",
  });
  expect(topo(["groebner", "x - t^2", "y - t^3", "--eliminate", "t"]).stdout).toMatch(/^x\^3 - y\^2\n/);
});

test("models are read from .bpt and from geomdl's JSON, with exact decimals", () => {
  const dome = [0, 1, 2].flatMap((x) =>
    [0, 1, 2].map((y) => `${x}\t${y} ${x * y === 1 ? "4.00000000000000000001" : 0}`),
  );
  writeFileSync(join(cwd, "dome.BPT"), ["1 # a dome", "2 2", ...dome].join("\r\n"));
  expect(topo(["section", "dome.BPT", "--plane", "-0,0,1,-1", "-o", "dome.obj"]).stdout).toContain(
    "1 component, 1 loop",
  );
  expect(read("dome.obj")).toMatch(/^l /m);
  const knots = [0, 0, 1, 1];
  const points = [0, 2].flatMap((x) => [0, 2].map((y) => [x, y, 0.5]));
  const data = [
    {
      degree_u: 1,
      degree_v: 1,
      knotvector_u: knots,
      knotvector_v: knots,
      size_u: 2,
      size_v: 2,
      control_points: { points },
    },
  ];
  expect(topo(["intersect", "dome.BPT", "-"], JSON.stringify({ shape: { data } })).stdout).toContain(
    "1 component, 1 loop",
  );
  expect(topo(["self-intersect", "-"], "1\n1 1\n0 0 0\n1 0 zero").stderr).toContain('line 4, not "zero" [syntax]');
});

test("surface reads back what implicitize prints", () => {
  const { stdout } = topo(["implicitize", "-"], "1\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 1\n");
  expect(stdout).toBe("x*y - z\n");
  expect(topo(["surface", "-", "--box", "-2..2"], stdout).stdout).toContain("genus 0, with 1 boundary circle");
  expect(topo(["solve", "x*y = 1", "x = y", "-b", "0..2", "--method", "sturm"]).stdout).toContain(
    "x = 1, y = 1\ncertified",
  );
});

test("a saved result is converted as it was first written, and run again with its parameters", () => {
  const given = ["surface", "x^2 + y^2 + z^2 = a", "-p", "a=2", "-t", "0.2"];
  for (const name of ["saved.json", "first.obj"]) topo([...given, "-o", name]);
  expect(topo(["convert", "saved.json", "-o", "second.obj"]).stdout).toContain("genus 0, closed");
  topo(["run", "saved.json", "-o", "third.obj"]);
  expect([read("second.obj"), read("third.obj")]).toEqual([read("first.obj"), read("first.obj")]);
  expect(topo(["convert", "-"], '{"kind": "curve", "equations": ["x"]}').stderr).toBe(
    "topo: standard input: it is not a saved result: it is a problem, to be run [invalid-problem]\n",
  );
});

test.each([
  ["x² − 4 = 0", "x^2 - 4 = 0"],
  ["x₁ · x₁ = ¼", "x1*x1 = 1/4"],
  ["x³ = 8, 0 ≤ x ≤ 3", "x^3 = 8"],
])("the command reads %s as the library does", (typed, plain) => {
  const [own, other] = [typed, plain].map((text) => JSON.parse(topo(["roots", text, "--json"]).stdout));
  expect(own.vertices).toEqual(other.vertices);
  expect(own.vertices.length).toBeGreaterThan(0);
});
