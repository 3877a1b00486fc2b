import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { example } from "../../../test/arbitraries";

const main = fileURLToPath(new URL("../dist/main.cjs", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "topo-"));
const topo = (line, input) => spawnSync(process.execPath, [main, ...line.split(" ")], { cwd, input, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, name), "utf8");
const resultsOf = (line, input) =>
  topo(`${line} --json`, input)
    .stdout.trimEnd()
    .split("\n")
    .map((text) => JSON.parse(text));
writeFileSync(join(cwd, "dome.bpt"), example("dome.bpt"));
afterAll(() => rmSync(cwd, { recursive: true }));

test("a range is stepped through exactly, and each level is the section by its plane", () => {
  const results = resultsOf("section dome.bpt --levels 0.1..0.35,-1,2/3 --step 0.1");
  expect(results.map(({ id, components }) => `${id}: ${components.length}`)).toEqual([
    "0.1: 1",
    "0.2: 1",
    "0.3: 1",
    "-1: 0",
    "2/3: 1",
  ]);
  expect(results[2].points).toEqual(resultsOf("section dome.bpt --plane 0,0,1,-0.3")[0].points);
  const falling = resultsOf("section dome.bpt --normal -x --levels -0.5..-1.5 --step 1/2");
  expect(falling.map(({ points }) => points[0][0].toFixed(9))).toEqual(["0.500000000", "1.000000000", "1.500000000"]);
});

test("the summary has a line for each level, and a note once", () => {
  const { status, stdout } = topo("section - --levels 1,3", `${example("vase.obj")}f 1 2 3`);
  expect([status, stdout.replace(/[1-9]\d* segments/, "n segments").split("\n")]).toEqual([
    0,
    [
      "note: standard input: only the free-form surfaces were read, and not the 1 polygon",
      "level 1: 1 component, 0 loops, n segments",
      "level 3: 0 components, 0 loops, 0 segments",
      "certified",
      "",
    ],
  ]);
});

test("a stack goes to one file, or to one for each level", () => {
  const stack = "section dome.bpt --levels 0.05..0.6 --step 0.05 -o";
  for (const name of ["all.svg", "all.dxf", "cut-{n}-{level}.json"]) expect(topo(`${stack} ${name}`).stderr).toBe("");
  expect([read("all.svg").match(/class="curve"/g).length, read("all.dxf").match(/^POLYLINE$/gm).length]).toEqual([
    12, 12,
  ]);
  const names = readdirSync(cwd).filter((name) => name.startsWith("cut-"));
  expect([names.length, names.sort()[2]]).toEqual([12, "cut-03-0.15.json"]);
  expect(topo("run cut-03-0.15.json").stdout).toMatch(/^section: 1 component, 1 loop/);
});

test("--view takes the place of a picture's own", () => {
  const pictures = ["", " --view -z", " --view 0,0,-2", " --view corner"].map((flag) => {
    topo(`section dome.bpt --plane 0,0,1,-0.5 -o view.svg${flag}`);
    return read("view.svg");
  });
  expect(pictures.map((text) => text === pictures[0])).toEqual([true, true, true, false]);
});

test("the summary says what was welded, what was left, and which faces are areas", () => {
  const moved = ["border", "pole", "border"].map((kind) => ({ kind, model: 0, patch: 0, side: 0, distance: 1e-9 }));
  const left = [{ model: 0, patches: [3, 4], sides: [0, 1], distance: 0.00123 }];
  const welding = { distance: 1e-5, moved, farthest: 4.44e-7, left };
  const [result] = resultsOf("section dome.bpt --plane 0,0,1,-2");
  expect(topo("convert -", JSON.stringify({ ...result, welding, areas: [[0], [2]] })).stdout.split("\n")).toEqual([
    "welded within 0.00001: moved 2 borders, 1 pole, by at most 4.4e-7",
    "left 1 gap between close borders, with --weld 0.00001",
    "  patches 3 and 4: 0.0012 apart",
    "section: 0 components, 0 loops, 0 segments",
    "2 areas in the plane, given in outline: on patch 0, 2",
    "certified",
    "",
  ]);
});

test.each([
  ["", "needs --plane"],
  [" --normal z", "needs --plane"],
  [" --plane 0,0,1,0 --levels 1", "cannot be used with"],
  [" --levels 0..1", "needs a step"],
  [" --levels 1,2 --step 1", "needs a range"],
  [" --levels 0..1 --step 0", "positive"],
  [" --levels 0..1 --step 1e-9", "[too-large]"],
  [" --levels 0,,1", "expected a number"],
  [" --levels 1 --normal 0,0,0", "--normal expects"],
  [" --levels 1 -o a.svg --view top", "--view expects"],
  [" --levels 1,2 -o a.json", "{n} or {level}"],
  [" --levels 1,2 -o {n}/a.svg", "cannot write 1/a.svg"],
])("section dome.bpt%s is refused in one line", (flags, cause) => {
  const { status, stdout, stderr } = topo(`section dome.bpt${flags}`);
  expect([status, stdout, stderr.trimEnd().split("\n")]).toEqual([1, "", [expect.stringContaining(cause)]]);
});

test("a trimmed surface in a problem is refused too", () => {
  const problem = JSON.stringify({ kind: "section", plane: [0, 0, 1, 0], patches: [{ points: [], holes: [[]] }] });
  expect(topo("run -", problem).stderr).toContain("is trimmed");
  expect(topo("run - --jobs 1", problem).stdout).toContain("is trimmed");
});
