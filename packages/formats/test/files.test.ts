import { LIMITS, TopoError, parse, readContents, run, toProblem } from "@topo/topo";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const sample = (name) => readFileSync(new URL(`../../../docs/examples/${name}`, import.meta.url), "utf8");
const NAMES = [
  "crossing.ms",
  "crossing.input",
  "crossing.txt",
  "torus.jsurf",
  "dome.bpt",
  "ramp.json",
  "problems.jsonl",
];
const equationsOf = (text) => readContents(text, "a.txt").statement.equations;

test.each(NAMES.slice(0, 3))("%s has the four crossings of a circle and a hyperbola", (name) => {
  const { vertices, boxChoice } = run(toProblem(readContents(sample(name), name).statement));
  expect([boxChoice, vertices.map(([x, y]) => (x * y).toFixed(12))]).toEqual([
    "complete",
    Array(4).fill("1.000000000000"),
  ]);
});

test("SURFER's parameters and zoom are read", () => {
  const { components, box } = run(toProblem(readContents(sample("torus.jsurf"), "torus.jsurf").statement));
  expect([components[0].genus, box[0]]).toEqual([1, [-1.3, 1.3]]);
  expect(readContents("surface_equation : x\\^2\\\n   +\\u0079\n").statement.equations).toEqual(["x^2+y"]);
});

test.each(NAMES)("%s is the same however it was saved or named", (name) => {
  const text = sample(name);
  const meaning = (...file) => JSON.stringify(readContents(...file)).replace(/ |\\[tn]/g, "");
  const littleEndian = Buffer.from(`\ufeff${text}`, "utf16le");
  const saved = [
    `\ufeff${text}`,
    littleEndian,
    Buffer.from(littleEndian).swap16(),
    text.replaceAll("\n", "\r\n\r\n"),
    text.replace(/ (?=[^"\n]*$)/gm, "\t"),
    `\n# a note\n${text}# another`,
  ];
  for (const content of saved)
    for (const own of [name.toUpperCase(), "unnamed"]) expect(meaning(content, own)).toBe(meaning(text, name));
});

test.each([
  ["x^2 +\n y^2\n = 1\nx - y", ["x^2 + y^2 = 1", "x - y"]],
  ["x (y\n - 1)\n + 2", ["x (y - 1) + 2"]],
  ["x = 1\n-y = 2", ["x = 1", "-y = 2"]],
  ["x\n- 1;\n-y;", ["x\n- 1", "-y"]],
  ["{x == 1, y == Rational[1, 2]}", ["x == 1", "y == Rational[1, 2]"]],
  ["[Eq(x, 1), y]", ["Eq(x, 1)", "y"]],
])("%j splits as it was meant", (text, equations) => expect(equationsOf(text)).toEqual(equations));

test.each([
  ["x^2\n- y", "a.txt", "line 2 could go on"],
  ["x = 1,5", "a.txt", "decimal point"],
  [Buffer.from("x² = 1", "latin1"), "a.txt", "UTF-8"],
  ["x, y\n65521\nx, y", "a.ms", "characteristic"],
  ["variable_group x;\nfunction f, g;\nf = x;", "input", "g is not defined"],
  ["hom_variable_group x, y;", "input", "hom_variable_group"],
])("%j is refused with its cause", (content, name, cause) => expect(() => readContents(content, name)).toThrow(cause));

test.each([
  "\\left(x^{2}\\right)+\\frac{y^{2}}{2}=1",
  "$$x^2 + \\frac12 y^2 &= 1.$$",
  "\\begin{equation} x^2 + \\tfrac{1}{2}\\,y^2 = 1 \\end{equation}",
  "x**2 + sp.Rational(1, 2)*y**2 - 1",
  "Eq(x**2 + S(1)/2*y**2, 1)",
  "Power[x, 2] + 5.`*^-1 y^2 == GoldenRatio^2 - GoldenRatio",
  "𝑥² ＋ ½𝑦² ＝ １",
  "x^2\r\n\t+ y^2 ∕ 2 — 1;",
])("%s is an ellipse", (text) => expect(String(parse(text))).toBe("x^2 + 1/2*y^2 - 1"));

test.each([
  () => "(".repeat(10_000_000),
  () => "9".repeat(10_000_000),
  () => "x+".repeat(LIMITS.terms + 1),
  () => " ".repeat(LIMITS.characters + 1),
  () => "(x + y + 1)^600",
  () => "(x + y + z + 1)^90",
  () => "9^9^9^9",
])("input past a limit is refused before it is expanded: %#", (text) => {
  const stages = new Set();
  const problem = { kind: "curve", equations: [text()], box: [0, 1] };
  expect(() => run(problem, { onProgress: ({ stage }) => stages.add(stage) })).toThrow(/past the limit/);
  expect([...stages].filter((stage) => stage !== "reading the equations")).toEqual([]);
});

const PIECES = [
  ...'xyz0123456789.+-*/^=()[]{},;:"#%\\ \n_`²½√$&𝑥\ud800',
  "**",
  "e9",
  "sqrt",
  "\\frac",
  "\\left",
  "Eq",
  "Power",
  "Rational",
  "function ",
  "variable_group ",
  "END",
  "null",
  "__proto__",
];
const noise = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(""));
const TEXTS = [...NAMES.map(sample), "(x + 2y)^3 - \\frac{1}{3} = sqrt(2) z", ""];

test("damaged text gives a result or an error with a code", () =>
  fc.assert(
    fc.property(fc.nat(TEXTS.length - 1), fc.nat(), fc.nat(6), noise, (which, at, lost, added) => {
      const text = TEXTS[which];
      const damaged = text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + lost);
      const readAll = () => {
        const { statement, model, problems } = readContents(damaged, NAMES[which]);
        const problem = statement
          ? { ...toProblem(statement), kind: "groebner" }
          : model
            ? { kind: "section", plane: [0, 0, 1, -0.5], patches: [model] }
            : problems[0];
        run(problem, { seconds: 0.2 });
      };
      for (const read of [readAll, () => parse(damaged, { seconds: 0.2 })])
        try {
          read();
        } catch (error) {
          expect(error).toBeInstanceOf(TopoError);
        }
    }),
    { numRuns: Number(process.env.TOPO_RUNS ?? 3000) },
  ));
