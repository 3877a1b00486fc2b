// Texts as each program and typesetter has them, with what their authors meant.
import { describe, expect, test } from "vitest";
import { refusal } from "../../../test/arbitraries";
import { curve, parse, readContents, roots, run, section, silhouette, solve, surface, toProblem } from "../src";

const CIRCLE = "x^2 + y^2 = 1";
const CROSSING = ["x^2 + y^2 = 4", "x*y = 1"];
const read = (kind, text, fields = {}) => run({ kind, equations: [text].flat(), box: "auto", ...fields });
/** The same for two lists of equations that differ only in where their terms stand, and in how an index is spelled. */
const meaning = (equations) => equations.map((text) => String(parse(text.replace(/x_?([12])/g, (_, i) => " xy"[i]))));

test.each([
  "ContourPlot[x^2 + y^2 == 1, {x, -2, 2}, {y, -3, 3}, PlotPoints -> 50]",
  "f[x_, y_] := x^2 + y^2 - 1; ContourPlot[f[x, y] == 0, {x, -2, 2}, {y, -3, 3}]",
  "x^2 + y^2 == 1, {x, -2, 2}, {y, -3, 3}",
  "fimplicit(@(x,y) x.^2 + y.^2 - 1, [-2 2 -3 3])",
  "syms x y\na = 1;\nf = x^2 + ...\n  a*y^2 - 1; % a circle\nfimplicit(f, [-2 2 -3 3])\naxis equal",
  "ezplot('x^2 + y^2 = 1', [-2, 2, -3, 3])",
  "from sympy import *\nx, y = symbols('x y')\nplot_implicit(Eq(x**2 + y**2, 1), (x, -2, 2), (y, -3, 3))",
  "sage: var('x,y'); implicit_plot(x^2 + y^2 == 1, (x,-2,2), (y,-3,3), color='red')",
  "with(plots): implicitplot(x^2 + y^2 = 1, x = -2 .. 2, y = -3 .. 3, grid = [50, 50]);",
  "plot x^2 + y^2 = 1 for x from -2 to 2, y from -3 to 3",
  "x^2 + y^2 = 1, -2 <= x <= 2, y \\in [-3, 6/2]",
])("%j is the circle, in its ranges", (text) => {
  const { components, box, vertices } = curve(text);
  expect([components.map(({ betti }) => betti[1]), box.join()]).toEqual([[1], "-2,2,-3,3"]);
  expect(vertices.every(([x, y]) => Math.abs(Math.hypot(x, y) - 1) < 0.01)).toBe(true);
});

test.each([
  "f = x^2 + y^2 - 1",
  "f := x^2 + y^2 - 1;",
  "f := (x, y) -> x^2 + y^2 - 1;",
  "eq1: x^(2) + y^(2) = 1",
  "eqn = x^2 + y^2 == 1",
  "f = @(x,y) x.^2 + y.^2 - 1;",
  "lambda x, y: x**2 + y**2 - 1",
  "def f(x, y):\n    return x**2 + y**2 - 1",
  "const f = (x, y) => x*x + y*y - 1;",
  "Function[{x, y}, x^2 + y^2 - 1]",
  "#1^2 + #2^2 - 1 &",
  "Plus[-1, Power[x, 2], Times[y, y]]",
  "ring r = 0,(x,y),dp; poly f = x2+y2-1;",
  "〖(x)〗^2 + y<sup>2</sup> = 1",
  "x^2 + y^2 = 2//2",
  "x^2 + y^2 = 1 \\qquad (3.1)",
  "3) x^2 + y^2 = 1",
  "x^2 + y^2 = 1 ------(2)",
  "x^2 + y^2 = 1 ..... 2",
  "x^2 + y^2 ~ 1",
  "x^2 + y^2 = 1 ----(A)",
  "x^2 + y^2 = 1 → (1)",
  "x^2 + y^2 = 1 (Eq. 3)",
  "x∧2 + y∧2 === 1",
  "<math>x^2 + y^2 = 1</math>",
  "R = QQ[x,y]\nf = x^2+y^2-1 -- x",
  "ans =\n \nx^2 + y^2 - 1",
  "• x^2 + y^2 = 1",
  "(1) x^2 + (1) y^2 = 1",
  "x^2 \\\\ + y^2 = 1",
  "\\begin{multline} x^2 + y^2 \\\\ - 1 \\end{multline}",
  "x 2 + y 2 = 1 {\\displaystyle x^{2}+y^{2}=1}",
])("%j is the circle", (text) => {
  for (const variables of [undefined, ["x", "y"]])
    expect(meaning(curve(text, { variables, box: [-2, 2] }).reads)).toEqual(meaning([CIRCLE]));
});

describe.each([
  "[x^2+y^2-4,x*y-1]",
  "{x^2 + y^2 == 4, x y == 1}",
  "Solve[x^2 + y^2 == 4 && x y == 1, {x, y}, Reals]",
  "x^2 + y^2 = 4 and xy = 1",
  "f1 = x^2 + y^2 - 4;\nf2 = x*y - 1;",
  "fun = @(x) [x(1)^2 + x(2)^2 - 4; x(1)*x(2) - 1];",
  "[x(1)^2 + x(2)^2 - 4\n x(1)*x(2) - 1]",
  "function F = both(x)\nF(1) = x(1)^2 + x(2)^2 - 4;\nF(2) = x(1)*x(2) - 1;\nend",
  "sp.solve([x**2 + y**2 - 4, x*y - 1], [x, y], dict=True)",
  "eq1 := x^2 + y^2 = 4: eq2 := x*y = 1: solve({eq1, eq2}, {x, y});",
  "R.<x,y> = QQ[]\nI = R.ideal(x^2+y^2-4, x*y-1)\nI.variety()",
  "ring r = 0,(x(1..2)),dp;\nideal i = x(1)^2+x(2)^2-4, x(1)*x(2)-1;\nstd(i);",
  "using HomotopyContinuation\n@var x[1:2]\nF = System([x[1]^2 + x[2]^2 - 4, x[1]*x[2] - 1])\nsolve(F)",
  "x^2_1 + x^{2}_{2} = 4, x_1x_2 = 1",
  "Subscript[x, 1]^2 + Subscript[x, 2]^2 == 4 && Subscript[x, 1] Subscript[x, 2] == 1",
  "\\begin{cases} x^2 + y^2 = 4 \\\\ xy = 1 \\end{cases}",
  "\\left\\{ \\begin{array}{rcl} x^2 + y^2 &=& 4, \\\\ xy &=& 1. \\end{array} \\right.",
  "\\begin{align*}\nf_1 &= x^2 + y^2 \\\\\n &\\quad + (-4) \\\\\nf_2 &= xy - 1\n\\end{align*}",
  "$x^2+y^2=4$ and $xy=1$",
  "{█(x^2+y^2=4@xy=1)┤",
  "1. x^2 + y^2 = 4\n2. x y = 1",
  "(a) x^2 + y^2 = 4\n(b) x y = 1",
  "x^2 + y^2 = 4 (7)\nx y = 1 (8)",
  "• x^2 + y^2 - 4\n• x y - 1",
  "1.x^2 + y^2 = 4\n2.xy = 1",
  "(1)x^2 + y^2 = 4\n(2)xy = 1",
  "1.- x^2 + y^2 = 4\n2.- xy = 1",
  "x^2 + y^2 = 4(1)\nxy = 1(2)",
  "x^2 + y^2 = 4 (*)\nxy = 1 (**)",
  "(b)\n⎧ x^2 + y^2 = 4\n⎨\n⎩ xy = 1",
  "{ x^2 + y^2 = 4\n{ xy = 1",
  "\\begin{cases} x^2 + y^2 = 4 & \\text{(a)} \\\\ xy = 1 & \\text{(b)} \\end{cases}",
  "{x^2 + y^2 == 4, x y == 1}, {x, y}",
  "fsolve({x^2 + y^2 = 4, x*y = 1}, {x = 1, y = 1});",
  "fsolve({x^2 + y^2 = 4, x*y = 1}, {x = -3..3, y = -3..3});",
  "FindRoot[{x^2 + y^2 == 4, x y == 1}, {{x, 1}, {y, 1}}]",
  "def f(p):\n    x, y = p\n    return (x**2 + y**2 - 4, x*y - 1)\nfsolve(f, (1, 1))",
  "Q1\nx^2 + y^2 = 4\nxy = 1",
  "Equations:\no x^2 + y^2 = 4\no xy = 1",
  "variables: x, y\nx^2 + y^2 = 4\nxy = 1",
  "x^2 + y^2 = 4 \\qquad xy = 1",
  "I = ⟨x^2 + y^2 - 4, xy - 1⟩",
  "x²₁ + x²₂ = 4, x_1x_2 = 1",
  "@var x y\nf₁ = x^2+y^2-4\nf₂ = x*y-1\nF = System([f₁, f₂])",
  "eq1: x^2+y^2=4;\neq2: x*y=1;\nsolve([eq1,eq2],[x,y]);",
])("%j is a circle and a hyperbola", (text) => {
  test("as one argument", () => expect(meaning(solve(text).reads)).toEqual(meaning(CROSSING)));
  test("as a file", () =>
    expect(meaning(run(toProblem(readContents(text).statement)).reads)).toEqual(meaning(CROSSING)));
});

test.each([
  ["curve", "y(x) = x^2", "y = x^2"],
  ["curve", "f(x) = x^2", "y = x^2"],
  ["curve", "x => x**2", "y = x^2"],
  ["curve", "Plot[x^2, {x, -2, 2}]", "y = x^2"],
  ["curve", "y=x^{2}\\left\\{-1<x<1\\right\\}", "y = x^2"],
  ["curve", "f(x) = x^2\ny = f(x - 1)", "y = (x - 1)^2"],
  ["curve", "v(t) = t^2", "v = t^2"],
  ["curve", "p = q^2", "p = q^2"],
  ["curve", "theta = x^2", "theta = x^2"],
  ["curve", "x(x + 1) = y", "x*(x + 1) = y"],
  ["curve", "x2^2 + x3^2 = 1", "x2^2 + x3^2 = 1"],
  ["curve", "syms x\nezplot(x^2 - 1, [-2 2])", "y = x^2 - 1"],
  ["curve", "y = 2.5x + 1.3\nR² = 0.9876", "y = 2.5*x + 1.3"],
  ["curve", "y = (x + 1) (2x)", "y = (x + 1)*(2*x)"],
  ["curve", "y = x^2 (0 ≤ x ≤ 1)", "y = x^2"],
  ["curve", "x2 - x3^2", "x2 - x3^2 = 0"],
  ["curve", "y = r x where r = 2", "y = r*x"],
  ["curve", "a, b = 2, 3\nplot_implicit(a*x - b*y)", "a*x - b*y = 0"],
  ["groebner", "abc + cde + dea", "a*b*c + c*d*e + d*e*a = 0"],
  ["curve", "plot x^3 - x", "y = x^3 - x"],
  ["curve", "x^3 - x, {x, -2, 2}", "y = x^3 - x"],
  ["surface", "plot x^2 + y^2", "z = x^2 + y^2"],
  ["curve", "y = f(x) = x^2", "y = x^2"],
  ["curve", "x^2 + y^2 = r^2, r = 2", "x^2 + y^2 = r^2"],
  ["roots", "x^2 == 4, x", "x^2 = 4"],
  ["roots", "y = x^2 - 4", "x^2 - 4 = 0"],
  ["surface", "f(x, y) = xy", "z = x*y"],
  ["roots", "f(x) = x^2 - 2", "x^2 - 2 = 0"],
  ["roots", "roots([1 -3 -4])", "x^2 - 3*x - 4 = 0"],
  ["roots", "1/2x = -(x - 1)/-3", "1/2*x = -(x - 1)/(-3)"],
  ["roots", "2. x^2 == 1", "2*x^2 = 1"],
])("the %s %j is read as %s", (kind, text, plain) => expect(read(kind, text).reads).toEqual([plain]));

test.each([
  ["(x-3)2 = 16", "(x-3)^2", "(x-3)*2"],
  ["x2 + y2 = 1", "x^2", "unknown x2"],
  ["x^2 + y2 = 1", "y^2", "unknown y2"],
  ["x 2 = y", "x^2", "x*2"],
  ["x(2) = y", "x2", "x*2"],
  ["x + x(1) = y", "x1", "x*1"],
  ["x_1 + x1 = y", "x_1", "x1"],
  ["y(x) = 2", "function of x", "y*x"],
  ["y = f(x)", "function f", "product"],
  ["x^2 + y^2 = 1 (3)", "number", "factor"],
  ["(3) x^2 + y^2 = 1", "number", "part"],
  ["2. x y = 1", "number", "part"],
  ["y = 2\\frac{1}{2}", "2 + ", "2 * "],
  ["y = 2 1/2", "2 + 1/2", "2 * 1/2"],
  ["y = 0.(3)", "repeating", "product"],
  ["y = \\sqrt25", "sqrt(25)", "sqrt(2)*5"],
  ["y = x.^2.^3", "(a^b)^c", "a^(b^c)"],
  ["y = x**2 - 7//2", "Julia", "Python"],
  ["[1 -3 -4]", "x^2 - 3*x - 4", "-4*x^2 - 3*x + 1"],
  ["p = [1, 0, -4]", "x^2 + 0*x - 4", "-4*x^2 + 0*x + 1"],
  ["x^2 + y^2 - 1 \\\\ x - y", '"x - y"', "product"],
  ["x^2 + y^2 - 1 \\\\ -x + y", '"-x + y"', "sum"],
  ["x^2 + y^2 - 1\nx - y", '"x - y"', "product"],
  ["[x^2+y^2-4 x*y-1]", '"x*y-1"', "product"],
  ["x^2 + y^2 = 1, x = y", "several curves", "common points"],
  ["- x^2 + y = 4\n- x y = 1", '"x^2 + y = 4"', '"-x^2 + y = 4"'],
  ["x^2 + y^2 = 4 [3]", "number", "factor"],
  ["x + y = 12 --(1)", "number", "term"],
  ["(a) x^2 + y^2 = 4", "number", "part"],
  ["y = 1.8 × 10−5 x", "10^−5", "*10−5"],
  ["y = 1.8 x 10^-5", "power of 10", "with x"],
  ["y = (x + 1).2", "with 2", "with 0.2"],
  ["y ¼ x^2", "equals sign", "1/4"],
  ["y = x^2 −\n− x", "repeated", "two"],
  ["\\begin{multline} y = x^2 - \\\\ - x \\end{multline}", "repeated", "two"],
  ["x*x + y*y - 1.0f", "type", "product"],
  ["y = f(x - 1) + 2", "function f", "product"],
  ["x^2 + х = y", "unknown x", "another"],
  ["(t, t^2)", "parametric", "equations"],
  ["x, y\nx^2 + y^2 - 1", "variables", "equations"],
  ["2\nx^2 - y;\nx - z;", "count", "start of an equation"],
  ["x + y = 3 -(1)\nx - z = 1 -(2)", "number", "term"],
  ["x^2 + y(x)^2 = 1", "function of x", "y*x"],
  ["y = p(x)", "function of x", "p*x"],
  ["@(x) [x(1) + x(2) - 4 x(1) - x(2)]", "two equations", "product"],
  ["y = 1.5D-3*x", "Fortran", "product"],
  ["speed^2 + x = 1", "one name", "s*p*e*e*d"],
])("%j is refused with both its readings", (text, ...readings) => {
  expect(refusal(() => curve(text))).toBe("syntax");
  for (const reading of readings) expect(() => curve(text)).toThrow(reading);
});

test.each([
  ["y = 2πx", "not-polynomial"],
  ["y = 2pix", "not-polynomial"],
  ["y = e x", "not-polynomial"],
  ["y = Math.E*x", "not-polynomial"],
  ["y = erf(x)", "not-polynomial"],
  ["y = i x", "invalid-problem"],
  ["y = x + 0.333...", "syntax"],
  ["y = x^__2", "syntax"],
  ["y = x^2__2", "syntax"],
  ["x^2 + y^2 = 1, x > 0", "not-polynomial"],
  ["ContourPlot[x^2 + y^2, {x, -2, 2}, {y, -2, 2}, Contours -> {1}]", "invalid-problem"],
  ["ContourPlot[{x == 1, y == 1}, {x, -2, 2}, {y, -2, 2}]", "syntax"],
  ["ring r = 32003,(x,y),dp; poly f = x2+y;", "invalid-problem"],
  ["syms x y\nassume(x > 0)\nfimplicit(x^2 == y)", "invalid-problem"],
  ["syms x y positive\nx^2 == y", "invalid-problem"],
])("%j is refused as %s", (text, code) => expect(refusal(() => curve(text))).toBe(code));

test.each(
  [
    "y = x^2 {0<x<1}",
    "y=x^2 \\left\\{0\\le x\\le 1\\right\\}",
    "y = x^2 \\quad (0 \\le x \\le 1)",
    "y = x^2 on [0, 1]",
    [["y = x^2", "x = 0..1"]],
    "plot(x^2, 0, 1)",
    "plot(x^2, x, 0, 1)",
    "plot(x^2, xmin=0, xmax=1)",
    "Plot[x^2, {x, 0, Pi/Pi}]",
  ].map((text) => [text].flat(1)),
)("%j is the parabola from 0 to 1", (text) => {
  const { reads, box } = curve(text);
  expect([reads, box[0]]).toEqual([["y = x^2"], [0, 1]]);
});

test("an interval of a search is kept, and a function's argument runs across", () => {
  expect(roots("vpasolve(t^2 == 4, t, [0 3])").vertices).toEqual([[2]]);
  expect(curve("y(t) = t^2").variables).toEqual(["t", "y"]);
  expect(refusal(() => roots("P_3(x) = 1/2"))).toBe("syntax");
});

test("a graph's height is chosen to hold it, and a box takes the place of ranges", () => {
  const { box, components } = surface("Plot3D[x^2 - 40 y, {x, -1, 1}, {y, 0, 2}]");
  expect([box[2][0] < -80, box[2][1] > 1, components]).toMatchObject([true, true, [{ boundaries: 1 }]]);
  expect(curve("y = x, {x, 0, 1}, {y, 0, 1}", { box: [-3, 3] })).toMatchObject({
    box: Array(2).fill([-3, 3]),
    notes: [expect.stringContaining("takes the place")],
  });
  expect(refusal(() => curve("y = x, 0 <= x <= 1", { box: [-3, 3] }))).toBe("not-polynomial");
});

test("a definition that is used is no equation, and an equation beside one is no definition", () => {
  expect(solve("g := x + 1; f := g^2 - 4")).toMatchObject({
    vertices: [[-3], [1]],
    notes: expect.arrayContaining([expect.stringContaining('"g" is written out')]),
  });
  expect(solve("y = 2x; f := x + y - 3").vertices).toEqual([[1, 2]]);
});

test("notes tell of each assumption, and plain input has none", () => {
  expect(curve(CIRCLE, { box: [-2, 2], tolerance: 0.01, seconds: 9 }).notes).toEqual([]);
  expect(roots("x[1] = 1/2x[1]").notes).toEqual([
    '"x[1]" is read as the name x1',
    "the unknowns are taken to be x1",
    'in "/2x[1]", only 2 divides',
  ]);
});

test("a model's silhouette has its creases, and needs no note on them", () => {
  const roof = [-1, 1].map((side) => ({ points: [0, 1].map((t) => [0, 1].map((y) => [side * t, y, -t])) }));
  const { notes, paths, points } = silhouette(roof, { direction: [1, 0, 0] });
  expect([notes, paths.length]).toEqual([[], 1]);
  expect(points.every(([x, , z]) => x === 0 && z === 0)).toBe(true);
});

test("unknown fields and options are noted with the nearest name, and not refused", () => {
  const told = ({ notes }) => notes.map((note) => note.match(/"\w+"/g).join(" "));
  expect(told(curve(CIRCLE, { tolerence: 0.1, second: 3 }))).toEqual(['"tolerence" "tolerance"', '"second" "seconds"']);
  expect(
    told(run({ kind: "roots", equations: ["x"], box: [0, 1], seconds: 1, tolerance: 1 }, { kernal: "js" })),
  ).toEqual(['"seconds"', '"tolerance"', '"kernal" "kernel"']);
  const points = [0, 1].map((x) => [0, 1].map((y) => [x, y, x]));
  expect(told(section({ points, weight: [] }, [0, 0, 2, -1], { tol: 1 }))).toEqual([
    '"weight" "weights"',
    '"tol" "tolerance"',
  ]);
});
