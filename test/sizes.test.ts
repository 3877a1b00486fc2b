import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

test.each([
  ["interval", 3000, "Interval", 'Interval.from("0.1").add(1).sqrt().contains(1)'],
  ["bernstein", 6000, "Bernstein", "Bernstein.fromPower([-2, 0, 1], [0, 4]).split()[0].evaluate(1).contains(-1)"],
  ["topo", 72_000, "roots", 'roots("x^2 = 2")'],
  ["topo", 2000, "toStl", "toStl"],
])("a program on @topo/%s is under %i bytes, minified and gzipped", (name, most, names, expression) => {
  const resolveDir = fileURLToPath(new URL(`../packages/${name}`, import.meta.url));
  const contents = `import { ${names} } from "@topo/${name}"; console.log(${expression});`;
  // With the workspace's own tsconfig, it would bundle the sources and not the build.
  const [bundle] = buildSync({
    stdin: { contents, resolveDir },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  expect(gzipSync(bundle.contents).length).toBeLessThan(most);
});

test("importing everything makes no kernel, worker or global", () => {
  const code = `const before = Object.getOwnPropertyNames(globalThis).join();
const used = [];
globalThis.WebAssembly = new Proxy(WebAssembly, { get: (own, name) => (used.push(name), own[name]) });
const { curve } = await import("@topo/topo");
const isClean = !used.length && Object.getOwnPropertyNames(globalThis).join() === before;
curve("x^2 + y^2 = 1", { box: [-2, 2] });
console.log(isClean, used.includes("Module"), process.getActiveResourcesInfo().includes("MessagePort"));`;
  const cwd = fileURLToPath(new URL("../packages/topo", import.meta.url));
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd, encoding: "utf8" });
  expect(output).toBe("true true false\n");
});
