import { Fraction, toDouble, toFraction } from "@topo/polynomial";
import { bezierPatches, fromGeomdl, fromThree, readContents, readNewell, readObj, run, section } from "@topo/topo";
import fc from "fast-check";
import { Vector2, Vector3, Vector4 } from "three";
import { NURBSSurface } from "three/addons/curves/NURBSSurface.js";
import { expect, test } from "vitest";
import { example, refusal, runs } from "../../../test/arbitraries";

const range = (n) => [...Array(n).keys()];
const modelIn = (text, name) => readContents(text, name).model;

/** The basis functions at t, exactly, by the recursion of Cox and de Boor. */
function basis(values, degree, t) {
  const knots = values.map(toFraction);
  const share = (i, p) =>
    knots[i + p].equals(knots[i]) ? new Fraction(0) : t.sub(knots[i]).div(knots[i + p].sub(knots[i]));
  let row = knots.slice(1).map((next, i) => new Fraction(Number(knots[i].lte(t) && t.lt(next))));
  for (let p = 1; p <= degree; p++)
    row = row.slice(1).map((next, i) =>
      share(i, p)
        .mul(row[i])
        .add(next)
        .sub(share(i + 1, p).mul(next)),
    );
  return row;
}

function pointOf({ degreeU, degreeV, knotsU, knotsV, controlPoints, weights }, u, v) {
  const [across, along] = [
    basis(knotsU, Number(degreeU), toFraction(u)),
    basis(knotsV, Number(degreeV), toFraction(v)),
  ];
  const terms = controlPoints.flatMap((row, i) =>
    row.map((point, j) =>
      [...point, 1].map((x) =>
        toFraction(x)
          .mul(across[i])
          .mul(along[j])
          .mul(toFraction(weights?.[i][j] ?? 1)),
      ),
    ),
  );
  const [x, y, z, w] = terms.reduce((sum, term) => sum.map((own, k) => own.add(term[k])));
  return [x, y, z].map((own) => own.div(w).toFraction());
}

test("a surface of three.js has the points that three.js gives it, live or as JSON", () => {
  const net = range(3).map((i) => range(4).map((j) => new Vector4(i, j + 0.1, (i * j) % 3, 1 + ((i + j) % 3) / 2)));
  [net[0][0], net[2][3]] = [new Vector2(0, 0), new Vector3(2, 3, 1)];
  const live = new NURBSSurface(2, 2, [0, 0, 0, 1, 1, 1], [0, 0, 0, 0.4, 1, 1, 1], net);
  const target = new Vector3();
  live.getPoint(0.3, 0.7, target);
  const listed = { ...live, controlPoints: live.controlPoints.map((row) => row.map((point) => point.toArray())) };
  for (const own of [fromThree(live), modelIn(JSON.stringify(live)), ...modelIn(JSON.stringify([listed, live]))])
    expect(target.distanceTo(new Vector3(...pointOf(own, 0.3, 0.7).map(toDouble)))).toBeLessThan(1e-14);
  for (const bad of [null, {}, { ...live, knots1: 3 }, { ...live, controlPoints: [[null]] }])
    expect(refusal(() => fromThree(bad))).toBe("invalid-problem");
});

// Two patches of a grid of 7 by 4 vertices, which share its middle row.
const VERTICES = range(28).map((k) => [`${k >> 2}`, `${k & 3}`, k === 5 ? "0.10000000000000000001" : `-${k % 3}.5`]);
const PATCHES = [0, 12].map((start) => range(16).map((k) => start + k));
const faces = (first, comma) => PATCHES.map((row) => row.map((k) => k + first).join(comma)).join("\n");
const places = (comma) => VERTICES.map((point) => point.join(comma)).join("\n");
const NEWELL = `2\n${faces(1, ",")}\n28\n${places(",")}\n`;

test.each([
  ["as Newell had it", NEWELL],
  ["with spaces", NEWELL.replaceAll(",", " ")],
  ["with points in its indices", NEWELL.replace(/\b1[0-9],/g, (index) => index.replace(",", ".0,"))],
  ["with semicolons", NEWELL.replaceAll(",", ";")],
  ["with both, and comments", `# two\r\n${NEWELL.replaceAll(",", ", ").replaceAll("\n", ", // more\r\n")}`],
  ["with a number on each line", NEWELL.replaceAll(",", "\n")],
  ["counting from 0", `2\n${faces(0, ",")}\n28\n${places(",")}`],
  ["with its vertices first", `28\n${places(" ")}\n2\n${faces(1, " ")}`],
  ["with both counts first", `2 28\n${faces(1, " ")}\n${places(" ")}`],
])("Newell's format is read %s", (_, text) => {
  const patches = PATCHES.map((row) => ({
    points: range(4).map((i) => range(4).map((j) => VERTICES[row[4 * i + j]])),
  }));
  expect(readNewell(text)).toEqual(patches);
  for (const name of ["teapot", "a.txt", "a.bpt", "a.NEWELL"]) expect(modelIn(text, name)).toEqual(patches);
  expect(modelIn(`\`\`\`text\n${text}\n\`\`\``)).toEqual(patches);
});

const VASE = example("vase.obj");
const SURF = "surf 0 1 0 2 1 2 3 4 5 6 7 8 9";

test("in OBJ, u runs fastest, and a weight does not scale its point", () => {
  const [x, y, z] = pointOf(readObj(VASE)[0], 0.5, 0);
  expect([x, y, z]).toEqual(["3/5", "4/5", "0"]);
  expect(readObj(VASE.replace("rat ", ""))[0].weights).toBeUndefined();
});

test.each([
  VASE.replace(SURF, "surf 0 1 0 2 -9 -8 -7 -6 -5 -4 -3 -2 -1") + "v 9 9 9",
  VASE.replace(SURF, "vt 0 0\nvn 0 0 1\nsurf 0 1 0 2 1/1 2//1 3/1/1 4 5 6 7 8 9"),
  VASE.replace(SURF, "surf 0 1 0 2\\\n1 2 3 \\ \r\n\t4 5 6 7 8 9 # all"),
  VASE.replace("bspline", "bezier").replace("0 0 0 1 1 1", "0 1").replace("0 0 0 2 2 2", "0 2"),
  `mtllib a.mtl\nvp 0 0\nvp 1 1\ncstype bezier\ndeg 1\ncurv2 1 2\nparm u 0 1\nend\n${VASE.replace("end", "scrv 0 1 1\nend")}`,
])("OBJ says the same in another way: %#", (text) => expect(modelIn(text, "unnamed")).toEqual(readObj(VASE)));

test("Bézier segments share their borders, and a type lasts for the surfaces after it", () => {
  const grid = range(10)
    .map((k) => `v ${k % 5} ${Math.floor(k / 5)} ${k % 2}`)
    .join("\n");
  const surf = `surf 0 3 0 1 ${range(10)
    .map((k) => k + 1)
    .join(" ")}\nparm u 0 1 3\nparm v 0 1\nend`;
  const patches = bezierPatches(readObj(`${grid}\ncstype bezier\ndeg 2 1\ng a\n${surf}\ng b\n${surf}`));
  expect(patches.map(({ points }) => points.map(([[x]]) => x).join())).toEqual(["0,1,2", "2,3,4", "0,1,2", "2,3,4"]);
});

const direction = fc
  .record({
    degree: fc.integer({ min: 1, max: 3 }),
    gaps: fc.array(fc.nat(3), { minLength: 8, maxLength: 10 }),
    cuts: fc.uniqueArray(fc.nat(6), { minLength: 2, maxLength: 2 }),
  })
  .map(({ degree, gaps, cuts }) => {
    const knots = gaps.map((_, i) => 3 * gaps.slice(0, i).reduce((a, b) => a + b, -4));
    const count = knots.length - degree - 1;
    const ends = cuts.toSorted().map((cut) => knots[degree] + (cut * (knots[count] - knots[degree])) / 6);
    return { degree, knots, count, ends };
  })
  .filter(({ ends }) => ends[0] < ends[1]);

test("a surface over part of its knots is exactly that part, at the same parameters", () =>
  fc.assert(
    fc.property(direction, direction, fc.nat(15), fc.nat(15), (u, v, ...shares) => {
      const at = (i, j) => [i + j / 10, j, (i * i + 3 * j) % 5, 1 + ((i + 2 * j) % 4) / 4];
      const points = range(v.count).flatMap((j) => range(u.count).map((i) => `v ${at(i, j).join(" ")}`));
      const [part] = readObj(
        `${points.join("\n")}\ncstype rat bspline\ndeg ${u.degree} ${v.degree}
        surf ${[...u.ends, ...v.ends, ...points.map((_, k) => k + 1)].join(" ")}
        parm u ${u.knots.join(" ")}\nparm v ${v.knots.join(" ")}\nend`,
      );
      const net = (pick) => range(u.count).map((i) => range(v.count).map((j) => pick(at(i, j))));
      const [controlPoints, weights] = [net((point) => point.slice(0, 3)), net((point) => point[3])];
      const whole = { degreeU: u.degree, degreeV: v.degree, knotsU: u.knots, knotsV: v.knots, controlPoints, weights };
      const place = [u, v].map(({ ends: [a, b] }, k) => a + (shares[k] * (b - a)) / 16);
      expect(pointOf(part, ...place)).toEqual(pointOf(whole, ...place));
      const domain = (knots, degree) => [knots[degree], knots.at(-1 - degree)].map(Number);
      expect([domain(part.knotsU, u.degree), domain(part.knotsV, v.degree)]).toEqual([u.ends, v.ends]);
    }),
    { numRuns: runs(60) },
  ));

test("polygons and curves beside surfaces are noted, or else refused", () => {
  const mixed = `${VASE}f 1 2 3\nf 2 3 4\ncurv 0 1 1 2 3\nparm u 0 0 0 1 1 1\nend`;
  expect(readContents(mixed)).toEqual({
    model: readObj(VASE),
    notes: ["only the free-form surfaces were read, and not the 2 polygons, 1 curve"],
  });
  expect(() => readObj(mixed)).toThrow("2 polygons, 1 curve");
});

const SQUARE = {
  degree_u: 1,
  degree_v: 1,
  knotvector_u: [0, 0, 1, 1],
  knotvector_v: [0, 0, 1, 1],
  size_u: 2,
  size_v: 2,
};
const geomdl = (trims) => ({
  shape: { data: [{ ...SQUARE, control_points: { points: range(4).map((k) => [k >> 1, k & 1, 0]) }, trims }] },
});

test("an empty list of trims trims nothing, and every geomdl export in a list is read", () => {
  expect(fromGeomdl(geomdl({ count: 0, data: [] })).length).toBe(1);
  expect(modelIn(JSON.stringify([geomdl([]), geomdl()])).length).toBe(2);
});

test.each([
  [
    VASE.replace("end", "trim 0 1 1\nend"),
    "invalid-problem",
    'the surface "vase" on line 14 is trimmed (`trim` on line 17)',
  ],
  [VASE.replace("end", "hole 0 1 1\nend"), "invalid-problem", "trimmed (`hole`"],
  [JSON.stringify(geomdl({ count: 1, data: [{}] })), "invalid-problem", 'trimmed (it has "trims")'],
  ['[{"points": []}, {"controlPoints": [], "trimCurves": [[]]}]', "invalid-problem", "surface 1 is trimmed"],
  [VASE.replace("bspline", "cardinal"), "invalid-problem", 'cstype "rat cardinal"'],
  [VASE.replace("cstype", "#"), "invalid-problem", "needs a `cstype`"],
  [VASE.replace("deg 2 2", "deg 2"), "invalid-problem", "two degrees"],
  [VASE.replace("deg 2 2", "deg 2 9999999999"), "too-large", "limit"],
  [VASE.replace("parm v", "#"), "invalid-problem", "`parm v`"],
  [VASE.replace("0 2 2 2", "3 2 2 2"), "invalid-problem", "never fall"],
  [VASE.replace("surf 0 1", "surf 0 1.5"), "invalid-problem", "within 0 to 1"],
  [VASE.replace(" 8 9", " 8"), "invalid-problem", "3 × 3"],
  [VASE.replace(" 8 9", " 8 10"), "syntax", "not among the file's 9"],
  [VASE.replace("0 1 0 2\n", "0 1 0 0\n"), "invalid-problem", "not positive"],
  [VASE.replace("0.5 0 2", "0,5 0 2"), "syntax", 'line 8, not "0,5"'],
  [VASE.replace("end", ""), "syntax", "no `end`"],
  [`${VASE}call more.obj`, "invalid-problem", "`call`"],
  ["v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3", "invalid-problem", "no free-form surface, only 1 polygon"],
  [NEWELL.replace(",28\n", ",29\n"), "syntax", "line 3 names vertex 29"],
  [NEWELL.replace("\n1,", "\n0,"), "syntax", "line 2 names vertex 0"],
  [NEWELL.replace(",5,", ",,"), "syntax", "line 2 has 15 items"],
  [NEWELL.slice(0, -9), "syntax", "ends where a coordinate"],
])("a file is refused with its cause: %#", (text, code, cause) =>
  expect(() => readContents(text)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(cause) })),
);

test("what welding did is no part of the problem that a result stands for", () => {
  const result = section(readObj(VASE), [0, 0, 1, -1]);
  expect(run({ welding: {}, areas: [], ...result }).notes).toEqual([]);
});
