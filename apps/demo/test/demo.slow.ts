import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const executablePath = process.env.TOPO_CHROMIUM ?? ["/usr/bin/chromium", "/usr/bin/chromium-browser"].find(existsSync);
let server, browser, page;
const faults = [];

beforeAll(async () => {
  server = await preview({ root: path(".."), preview: { host: "127.0.0.1", port: 0 }, logLevel: "silent" });
  browser = await chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader"] });
  page = await browser.newPage({ viewport: { width: 1200, height: 720 } });
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);
});
afterEach(() => expect(faults).toEqual([]));
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Does something, and gives the badge and the facts once the work is done. */
async function after(action, picture) {
  await action();
  await page.waitForFunction(() => !/^(working|)$/.test(document.getElementById("badge").textContent));
  if (picture) await page.screenshot({ path: path(`../screenshots/${picture}.png`), fullPage: true });
  return `${await page.textContent("#badge")} ${(await page.locator("#facts h2, #facts button").allTextContents()).join("; ")}`;
}
const type = (text) => () => page.fill("#equations", text);
const choose = (label) => () => page.selectOption("#gallery", label);

test("an equation is drawn at once, and a slider changes its shape", async () => {
  expect(await after(() => {}, "first")).toBe(
    "✓ certified 1 component; 1 loop; 1 singular point; (0, 0): 4 half-branches",
  );
  expect(await after(() => page.getByRole("slider", { name: "a" }).fill("-1"))).toContain("a lone point");
});

test("the keyboard moves the view, which is computed afresh, and the link holds it", async () => {
  const facts = await after(async () => {
    await page.locator("#ours canvas").focus();
    for (const key of [..."+++", ...Array(12).fill("ArrowRight")]) await page.keyboard.press(key);
  });
  expect(facts).toBe("✓ certified 1 component; no loop");
  expect(await after(() => page.reload())).toBe(facts);
  expect(await page.getByRole("slider").inputValue()).toBe("-1");
});

test("a syntax error points at its place, and text stays text", async () => {
  expect(await after(type("x^2 + y^2 = 1\nx + * y"), "error")).toBe("no result ");
  expect(await page.textContent("#error mark")).toBe("*");
  await after(type("x + <img src=x>"));
  expect(await page.locator("#error img").count()).toBe(0);
});

test("a keystroke ends a long job, which showed its progress", async () => {
  await choose("Barth sextic")();
  await page.waitForFunction(() => /subdividing|Gröbner/.test(document.getElementById("stage").textContent));
  expect(await page.isVisible("#progress")).toBe(true);
  expect(await after(type("x^2 + y^2 + z^2 = 1"))).toBe("✓ certified 1 component; genus 0, closed");
});

test("grid sampling and the cells are layers", async () => {
  await page.check("#grid");
  await page.check("#cells");
  expect(await after(choose("What a grid misses"), "layers")).toContain("3 components");
  expect(await page.isVisible("#sampled canvas")).toBe(true);
  await page.uncheck("#cells");
  expect(await after(choose("Whitney umbrella"))).toContain("2 singular curves");
  await after(
    () =>
      page
        .getByRole("button", { name: /^open, from/ })
        .first()
        .click(),
    "umbrella",
  );
  await after(() => page.uncheck("#grid"));
});

test("everything in the gallery is drawn", async () => {
  const labels = await page.locator("#gallery optgroup option").allTextContents();
  const pictures = { "Barth sextic": "barth", "Chau and others, 1": "patches", "Viviani's curve": "viviani" };
  for (const label of labels)
    expect([label, await after(choose(label), pictures[label])]).toEqual([
      label,
      expect.stringMatching(label.endsWith("8") ? /unproved/ : /^✓/),
    ]);
});

test("a large surface is spread over workers", async () => {
  const problem = { kind: "surface", equations: ["x^4 + y^4 + z^4 = 1"], box: [-2, 2], tolerance: 0.008 };
  expect(await after(type(JSON.stringify(problem)))).toBe("✓ certified 1 component; genus 0, closed");
});

test("a dropped file is opened, and the result can be downloaded", async () => {
  const text = readFileSync(path("../../../docs/examples/torus.jsurf"), "utf8");
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "torus.JSURF"));
    return data;
  }, text);
  await page.dispatchEvent("body", "drop", { dataTransfer });
  expect(await after(() => page.getByRole("slider", { name: "b" }).waitFor())).toContain("genus 1, closed");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "STL" }).click(),
  ]);
  const bytes = readFileSync(await download.path());
  expect([download.suggestedFilename(), bytes.length]).toEqual(["topo.stl", 84 + 50 * bytes.readUInt32LE(80)]);
});

test("it fits a narrow screen", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await after(choose("Cassini ovals"), "narrow");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
