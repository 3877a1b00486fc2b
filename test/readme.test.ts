import { readFileSync, readdirSync } from "node:fs";
import { format } from "node:util";
import { expect, test } from "vitest";

const root = new URL("..", import.meta.url);
const pages = ["README.md", ...readdirSync(new URL("packages", root)).map((name) => `packages/${name}/README.md`)];
const AsyncFunction = (async () => {}).constructor;

test.each(pages)("the example in %s prints what its comments say", async (page) => {
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync(new URL(page, root), "utf8"));
  const printed = [];
  await AsyncFunction(
    "load",
    "console",
    code.replace(/^import (.*) from "@topo\/(.*)";$/gm, 'const $1 = await load("$2");'),
  )((name) => import(`../packages/${name}/src/index.ts`), { log: (...values) => printed.push(format(...values)) });
  expect(printed.length).toBeGreaterThan(0);
  expect(printed).toEqual([...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, text]) => text));
});
