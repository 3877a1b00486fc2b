// Welding: a shell is exactly watertight, has the edges and corners that its author meant, and says what it moved.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { POT, cylinder, sphere } from "./models";
import { cut, inDoubles, mapPoints, part, print, raise, reverse, reweight, swap, turn } from "./rigid";
import { countsOf, weld, weldChecked } from "./shells";
import { halved, raised, reversed, reweighted } from "./variants";

const SEED = { seed: 17, numRuns: 12 };
const counts = (edges, free, corners, poles = 0) => ({ edges, free, corners, poles, loose: 0, left: 0 });

/** The ruled patch that a curve in u sweeps between two shifts. */
const strip = (curve, from, to, weights = undefined) => ({
  points: curve.map((p) => [from, to].map((shift) => p.map((x, k) => x + shift[k]))),
  weights: weights?.map((w) => [w, w]),
});
const [ORIGIN, UP, DOWN, ASIDE] = [[0, 0, 0], [0, 0, 1], [0, 0, -1], [1, 1, 0]]; // prettier-ignore
const LINE = [[0, 0, 0], [3, 0, 0]]; // prettier-ignore
const CUBIC = [[0, 0, 0], [1, 1, 0], [2, -1, 0.5], [3, 0.5, 0]]; // prettier-ignore
const ARC = [[2, 0, 0], [2, 2, 0], [0, 2, 0]]; // prettier-ignore

/** Two patches with a common border in u, for each kind of curve. */
const PAIRS = Object.entries({ line: [LINE], cubic: [CUBIC], arc: [ARC, [1, Math.SQRT1_2, 1]] }).map(
  ([name, [curve, weights]]) => [name, strip(curve, ORIGIN, UP, weights), strip(curve, DOWN, ORIGIN, weights)],
);
const square = (x0, y0, x1, y1, z = 0) => ({ points: [x0, x1].map((x) => [y0, y1].map((y) => [x, y, z])) });

const FORMS = [
  ["as it is", (model) => model],
  ["turned", turn],
  ["turned and printed", (model) => print(turn(model))],
];

describe.each(FORMS)("a model %s", (_, disguise) => {
  const shapeOf = (model) => countsOf(weldChecked(disguise(model)));

  describe.each(PAIRS)("with a common %s", (_, above, below) => {
    test.each([
      ["reversed", reverse(below)],
      ["as another side", swap(below)],
      ["at a higher degree", raise(raise(below))],
      ["with proportional weights", reweight(below, 1, 1.7)],
      ["at another pace", reverse(reweight(below, 1.3))],
      ["at a higher degree and then another pace", reweight(raise(below), 0.8)],
      ["at another pace and then a higher degree", raise(reweight(below, 0.8))],
    ])("is joined %s", (_, other) => {
      expect(shapeOf([above, other])).toEqual(counts(7, 6, 6));
      expect(shapeOf([other, above])).toEqual(counts(7, 6, 6));
    });

    test("is joined at T-junctions", () => {
      const [a, b, c] = cut(below, 0.3, 0.55);
      expect(shapeOf([above, a, reverse(b), reweight(c, 1.2)])).toEqual(counts(13, 8, 10));
      expect(shapeOf([a, b, c, raise(above)])).toEqual(counts(13, 8, 10));
      expect(shapeOf([a, b, c, reweight(raise(above), 1.2)])).toEqual(counts(13, 8, 10));
    });

    test("is joined in part", () =>
      expect(shapeOf([part(above, 0, 0.7), part(below, 0.4, 1)])).toEqual(counts(9, 8, 8)));

    test("is joined along a course of bricks", () =>
      expect(shapeOf([...cut(above, 0.2, 0.4, 0.6, 0.8), ...cut(below, 0.1, 0.3, 0.5, 0.7, 0.9)])).toEqual(
        counts(34, 15, 24),
      ));

    test("may be one edge of three faces", () => {
      const fin = { ...above, points: above.points.map(([p]) => [p, p.map((x, k) => x + ASIDE[k])]) };
      const { edges } = weldChecked(disguise([above, below, ...cut(fin, 0.4)]));
      expect(edges.filter(({ uses }) => uses.length === 3)).toHaveLength(2);
    });
  });

  test("of two tubes is joined where their circles are split at other places", () => {
    const tube = (from, to, angle) =>
      [0, 1, 2, 3].flatMap((k) =>
        turn([strip(ARC, from, to, [1, Math.SQRT1_2, 1])], angle + (k * Math.PI) / 2, 0, ORIGIN),
      );
    for (const angle of [0.3, Math.PI / 4])
      expect(shapeOf([...tube(ORIGIN, UP, 0), ...tube(DOWN, ORIGIN, angle)])).toEqual(counts(24, 8, 16));
  });

  test("closes a patch on itself, and joins a closed border", () => {
    const loop = [[0, 0, 0], [3, 2, 0], [-3, 2, 0], [0, 0, 0]]; // prettier-ignore
    const [above, below] = [strip(loop, ORIGIN, UP), strip(loop, DOWN, ORIGIN)];
    expect(shapeOf([above])).toEqual(counts(3, 2, 2));
    expect(shapeOf([above, reverse(below)])).toEqual(counts(5, 2, 3));
    expect(shapeOf([above, ...cut(below, 0.4)])).toEqual(counts(8, 3, 5));
  });

  test("has one corner where faces only touch", () => {
    expect(shapeOf([square(0, 0, 1, 1), square(1, 1, 2.5, 3)])).toEqual(counts(8, 8, 7));
    const kite = { points: [[[0.3, 1, 0], [-1, 2, 1]], [[1, 2, 0], [0, 3, 1]]] }; // prettier-ignore
    expect(shapeOf([square(0, 0, 1, 1), kite])).toEqual(counts(9, 9, 8));
  });

  // Each long side ends on the inside of the next, so no order of moves settles them all.
  test("joins a pinwheel", () => {
    const blades = [square(0, 0, 2, 1), square(2, 0, 3, 2), square(1, 2, 3, 3), square(0, 1, 1, 3)];
    expect(shapeOf([...blades, square(1, 1, 2, 2)])).toEqual(counts(16, 8, 12));
  });
});

describe("counts do not change", () => {
  const MODELS = [POT.slice(0, 8), inDoubles(sphere(2)), inDoubles(cylinder(1.5, [0.5, 0]))];
  const disguises = fc.record({
    model: fc.nat(MODELS.length - 1),
    angles: fc.tuple(fc.integer({ min: 1, max: 600 }), fc.integer({ min: 1, max: 600 })),
    isPrinted: fc.boolean(),
    faces: fc.array(
      fc.record({ rank: fc.nat(), flips: fc.nat(3), at: fc.integer({ min: 2, max: 8 }), isCut: fc.boolean() }),
      {
        minLength: 8,
        maxLength: 8,
      },
    ),
  });
  const disguise = ({ model, angles, isPrinted, faces }, divide) => {
    const turned = turn(MODELS[model], angles[0] / 100, angles[1] / 100)
      .map((patch, i) => ({ patch, ...faces[i] }))
      .sort((a, b) => a.rank - b.rank)
      .flatMap((face) =>
        divide(face)
          .map(face.flips & 1 ? reverse : (same) => same)
          .map(face.flips & 2 ? swap : (same) => same),
      );
    return isPrinted ? print(turned) : turned;
  };
  const quarters = (patch) => cut(patch, 0.5).flatMap((half) => cut(swap(half), 0.5));

  test("when a model is moved, printed, shuffled and reversed", () =>
    fc.assert(
      fc.property(disguises, (how) => {
        expect(countsOf(weldChecked(disguise(how, ({ patch }) => [patch])))).toEqual(
          countsOf(weld(MODELS[how.model], 0)),
        );
      }),
      SEED,
    ));

  test("when it is also halved both ways", () =>
    fc.assert(
      fc.property(disguises, (how) => {
        const exact = MODELS[how.model].flatMap((patch) =>
          halved(patch, 0.5).flatMap((half) => halved(swap(half), 0.5)),
        );
        expect(countsOf(weld(disguise(how, ({ patch }) => quarters(patch))))).toEqual(countsOf(weld(exact, 0)));
      }),
      SEED,
    ));

  test("when some patches are cut, and not their neighbours", () =>
    fc.assert(
      fc.property(disguises, (how) => {
        const exact = MODELS[how.model].flatMap((patch, i) =>
          how.faces[i].isCut ? halved(patch, how.faces[i].at / 10) : patch,
        );
        const rounded = disguise(how, ({ patch, isCut, at }) => (isCut ? cut(patch, at / 10) : [patch]));
        expect(countsOf(weldChecked(rounded))).toEqual(countsOf(weldChecked(exact, 0)));
      }),
      SEED,
    ));
});

describe("an exact model", () => {
  const [above, below] = [strip(CUBIC, ORIGIN, UP), strip(CUBIC, DOWN, ORIGIN)];

  test.each([
    ["a pot", POT],
    ["a sphere", sphere(2)],
    ["another pace", [above, reversed(reweighted(below, 3))]],
    ["another degree", [above, reweighted(raised(below), 2)]],
    ["a T-junction at a third", [above, ...halved(reweighted(below, 2), "1/3")]],
    ["a T-junction that no double shows", [above, ...halved(below, "1234567891/9876543211")]],
    ["bricks", [...halved(above, 0.25), ...halved(reversed(below), 0.5)]],
  ])("is not moved: %s", (_, model) => {
    const [welded, exact] = [weldChecked(model), weldChecked(model, 0)];
    expect([welded.welding.moved, exact.welding.moved, exact.loose]).toEqual([[], [], []]);
    expect(countsOf(welded)).toEqual(countsOf(exact));
    expect(exact.edges.some(({ uses }) => uses.length > 1)).toBe(true);
  });

  test.each(["e-400", "e-200", "e200", "e400"])("is joined at the scale 1%s", (scale) => {
    const model = print([square(0, 0, 2, 1), square(0, 1, 1, 2), square(1, 1, 2, 2)], (x) => `${x}${scale}`);
    expect(countsOf(weld(model))).toEqual(counts(10, 7, 8));
  });

  test("leads, so that only its rounded neighbours move", () => {
    const { faces, welding } = weldChecked([mapPoints([below], (p) => p.map((x) => x + 1e-13))[0], above]);
    expect(faces.map(({ isPlain }) => isPlain)).toEqual([false, true]);
    expect(welding.moved.map(({ kind, side }) => `${kind} ${side}`)).toEqual(["corner 0", "corner 1", "border 3"]);
  });
});

test("numbers that differ only beyond a double are made equal", () => {
  const other = { points: [0, 1].map((x) => [[x, "1.00000000000000000000001", 0], [x, 2, 0]]) }; // prettier-ignore
  expect(countsOf(weldChecked([square(0, 0, 1, 1), other]))).toEqual(counts(7, 6, 6));
  expect(countsOf(weldChecked([square(0, 0, 1, 1), other], 0))).toMatchObject({ edges: 8, loose: 0, left: 1 });
});

test("a sphere made with sines and cosines is closed, and has two poles", () => {
  const circle = Array.from({ length: 9 }, (_, k) => {
    const weight = k % 2 ? Math.SQRT1_2 : 1;
    return [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4), weight];
  });
  const controlPoints = circle.map(([x, y, a]) => circle.slice(0, 5).map(([z, r, b]) => [x * r, y * r, z * a, a * b]));
  const shell = weldChecked({ ...sphere(1), controlPoints, weights: undefined });
  expect(countsOf(shell)).toEqual(counts(12, 0, 6, 8));
  expect(shell.faces.map(({ degrees }) => degrees)).toEqual(Array(8).fill([2, 2]));
  expect(shell.welding.moved.some(({ kind }) => kind === "pole")).toBe(true);
  expect(shell.welding.farthest).toBeLessThan(1e-13);
});

test("rounded NURBS surfaces are joined where their knots differ", () => {
  const wave = [0, 1, 2, 3].map((i) => [i / 3, Math.sin(i), 0]);
  const surface = (points, knotsU) => ({ degreeU: 2, degreeV: 1, knotsU, knotsV: [0, 0, 1, 1], controlPoints: points });
  const between = (i, share) => wave[i].map((x, k) => x + share * (wave[i + 1][k] - x));
  // Inserting the knot 0.3 into [0, 0, 0, 0.5, 1, 1, 1].
  const finer = [wave[0], between(0, 0.6), between(1, 0.3), wave[2], wave[3]];
  const model = [
    surface(strip(wave, ORIGIN, UP).points, [0, 0, 0, 0.5, 1, 1, 1]),
    surface(strip(finer, DOWN, ORIGIN).points, [0, 0, 0, 0.3, 0.5, 1, 1, 1]),
  ];
  expect(countsOf(weldChecked(model))).toEqual(counts(15, 9, 11));
});

describe("borders that are near", () => {
  const apart = (gap, distance) => weldChecked([square(0, 0, 1, 1), square(0, 1 + gap, 1, 2)], distance);

  test("are joined within the distance, named beyond it, and ignored far beyond it", () => {
    expect([5e-7, 5e-5, 5e-4].map((gap) => countsOf(apart(gap, 1e-6)))).toEqual([
      counts(7, 6, 6),
      { ...counts(8, 8, 8), left: 1 },
      counts(8, 8, 8),
    ]);
    expect(apart(5e-5, 1e-6).welding.left).toEqual([
      { model: 0, patches: [0, 1], sides: [3, 2], distance: expect.closeTo(5e-5, 9) },
    ]);
  });

  test("are proved apart if nothing may move, and named", () => {
    const { loose, welding } = apart(5e-6, 0);
    expect([loose, welding.left.length]).toEqual([[], 1]);
  });

  test("are named where they overlap in part, or part only in the middle", () => {
    expect(countsOf(weldChecked([square(0, 0, 1, 1), square(0.5, 1.00002, 2, 2)], 1e-6))).toMatchObject({
      left: 1,
      loose: 0,
    });
    const bent = CUBIC.map(([x, y, z], i) => [x, i === 1 ? y + 5e-5 : y, z]);
    expect(countsOf(weldChecked([strip(CUBIC, ORIGIN, UP), strip(bent, DOWN, ORIGIN)], 1e-6))).toMatchObject({
      left: 1,
      loose: 0,
    });
  });

  test("are loose where no Möbius map relates their paces", () => {
    const halting = [LINE[0], LINE[0], LINE[1], LINE[1]];
    expect(countsOf(weldChecked([strip(LINE, ORIGIN, UP), strip(halting, DOWN, ORIGIN)]))).toMatchObject({
      loose: 2,
      left: 1,
    });
  });
});

describe("small things survive", () => {
  test("a face that is thinner than the distance keeps its four sides", () => {
    const shell = weldChecked([square(0, 0, 1, 1), square(0, 1, 1, 1.0000001), square(0, 1.0000001, 1, 2)], 1e-5);
    expect([countsOf(shell), shell.welding.moved]).toEqual([counts(10, 8, 8), []]);
  });

  test("so does one that is smaller than the distance", () =>
    expect(countsOf(weldChecked([square(0, 0, 1, 1), square(1, 1, 1.0000001, 1.0000001)], 1e-5))).toEqual(
      counts(8, 8, 7),
    ));

  test("a chain of near corners is not drawn to one point", () => {
    const fan = Array.from({ length: 12 }, (_, k) => turn([square(0, 0, 1, 1)], 0, k / 4, [0, 0, 0])[0]);
    const chain = fan.map((patch, k) => mapPoints([patch], ([x, y, z]) => [x + k * 7e-7, y, z])[0]);
    const { corners, welding } = weldChecked(chain, 1e-6);
    expect(corners.length).toBeGreaterThan(2 * 12 + 2);
    expect(welding.farthest).toBeLessThanOrEqual(8e-6);
  });

  test("any distance gives a sound shell", () =>
    fc.assert(
      fc.property(fc.integer({ min: -70, max: 10 }), fc.integer({ min: 1, max: 9 }), (power, at) => {
        const model = POT.slice(0, 6).flatMap((patch, i) => (i % 3 ? patch : cut(patch, at / 10)));
        weldChecked(
          print(turn(model), (x) => x.toFixed(4)),
          10 ** (power / 10),
        );
      }),
      SEED,
    ));
});

test("walls that cross are joined, though each corner is inside two straight borders", () => {
  const along = [square(0, 0, 4, 1), ...[0, 1, 2, 3].map((x) => square(x, -1, x + 1, 0))];
  const across = [1, 2, 3].map((x) => strip([[x, -2, -2], [x, 2, 2]], ORIGIN, [0.5, 0, 1])); // prettier-ignore
  for (const model of [[...along, ...across], [...across, ...along]]) // prettier-ignore
    expect(countsOf(weldChecked(print(turn(model))))).toEqual(countsOf(weldChecked(model, 0)));
});

test("a border that would have to bend through too many corners is left loose", () => {
  const xs = Array.from({ length: 30 }, (_, x) => x);
  const across = xs.slice(1).map((x) => strip([[x, -2, -2], [x, 2, 2]], ORIGIN, [0.5, 0, 1])); // prettier-ignore
  const { faces, loose } = weldChecked(
    turn([...across, square(0, 0, 30, 1), ...xs.map((x) => square(x, -1, x + 1, 0))]),
  );
  expect(Math.max(...faces.flatMap(({ degrees }) => degrees))).toBeLessThanOrEqual(20);
  expect(loose.length).toBeGreaterThan(0);
});

test("a model far from the origin is joined", () => {
  const model = POT.slice(0, 8).flatMap((patch, i) => (i % 3 ? patch : cut(patch, 0.3)));
  expect(countsOf(weldChecked(turn(model, 0.7, 0.4, [1e8, -3e8, 2e7])))).toEqual(countsOf(weldChecked(model)));
});

test("many borders between the same two poles are told apart", () => {
  const meridian = (k) => turn([{ points: [[[0, 0, -1], [1, 0, -1], [1, 0, 1], [0, 0, 1]]] }], (k * Math.PI) / 10, 0, ORIGIN)[0].points[0]; // prettier-ignore
  const lunes = Array.from({ length: 20 }, (_, k) => ({ points: [meridian(k), meridian(k + 1)] }));
  expect(countsOf(weldChecked(lunes.map((lune, k) => (k % 2 ? lune : raise(swap(lune))))))).toEqual(
    counts(20, 0, 2, 40),
  );
});

test("courses of bricks that end at one corner stay straight", () => {
  const arms = [0, 1, 2, 3].flatMap((k) =>
    turn(cut(square(0, 0, 1, 1), 0.3, 0.5 + k / 10), (k * Math.PI) / 2, 0, ORIGIN),
  );
  const rings = [0, 1, 2, 3].flatMap((k) => turn(cut(square(0, 1, 1, 2), 0.4), (k * Math.PI) / 2, 0, ORIGIN));
  const walls = [0, 1, 2, 3].flatMap((k) => turn(cut(strip([[0, 1, 0], [0, 2, 0]], ORIGIN, UP), 0.6), (k * Math.PI) / 2, 0, ORIGIN)); // prettier-ignore
  const { faces, loose } = weldChecked(print(turn([...arms, ...rings, ...walls])));
  expect([loose, new Set(faces.flatMap(({ degrees }) => degrees))]).toEqual([[], new Set([1])]);
});
