// The signs by which a stranger finds the way: each file's opening comment, and the links between code, proofs and tests.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { anchorsOf } from "./markdown";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");
const under = (folder) =>
  existsSync(join(root, folder))
    ? readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`)
    : [];
const members = ["packages", "apps"].flatMap((folder) =>
  readdirSync(join(root, folder)).map((name) => `${folder}/${name}`),
);
const sources = members
  .flatMap((member) => under(`${member}/src`))
  .filter((path) => /(?<!\.generated)\.ts$/.test(path));
const pages = under("docs").filter((path) => path.endsWith(".md"));

test("every source file opens by saying what it is for", () => {
  expect(sources.filter((path) => !/^(\/\*\* @module .*\n)?\/\/ .{20}/.test(read(path)))).toEqual([]);
});

test("every place in the docs that the source cites is there", () => {
  const broken = sources.flatMap((path) =>
    [...read(path).matchAll(/(docs\/[\w/-]+\.md)(?:#([\w-]+))?/g)]
      .filter(([, page, anchor]) => !pages.includes(page) || (anchor && !anchorsOf(read(page)).includes(anchor)))
      .map(([cited]) => `${path}: ${cited}`),
  );
  expect(broken).toEqual([]);
});

test("every name that the docs place in a source file is in it", () => {
  const missing = pages.flatMap((page) =>
    [...read(page).matchAll(/`([#\w.]+)`,?\s+in\s+\[[^\]]*\]\(([^)]*\.ts)\)/g)]
      .filter(([, name, file]) => !read(join(dirname(page), file)).includes(name.split(".").at(-1)))
      .map(([, name]) => `${page}: ${name}`),
  );
  expect(missing).toEqual([]);
});

test("every criterion has tests of its own, and the docs lead to them", () => {
  const docs = pages.map(read).join();
  const tests = members.flatMap((member) =>
    existsSync(join(root, member, "test/criteria.json"))
      ? Object.keys(JSON.parse(read(`${member}/test/criteria.json`))).map(
          (file) => `${member}/test/${basename(file, ".ts")}.test.ts`,
        )
      : [],
  );
  expect(tests.length).toBeGreaterThan(40);
  expect(tests.filter((path) => !existsSync(join(root, path)) || !docs.includes(path))).toEqual([]);
});

test("the architecture names every route", () => {
  const names = sources.flatMap((path) =>
    [...read(path).matchAll(/Route = \{\s+name: "(.*)"/g)].map(([, name]) => name),
  );
  expect(names.length).toBeGreaterThan(20);
  expect(names.filter((name) => !read("docs/architecture.md").includes(`| \`${name}\``))).toEqual([]);
});

// The conversion to CommonJS takes a field for the export of the same name, and overwrites that.
test("no CommonJS build assigns to an export in passing", () => {
  const builds = members.flatMap((member) => under(`${member}/dist`)).filter((path) => path.endsWith(".cjs"));
  expect(builds.length).toBeGreaterThan(20);
  expect(builds.filter((path) => /\w = exports\.\w+ =/.test(read(path)))).toEqual([]);
});
