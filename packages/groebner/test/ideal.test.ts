import { parse, parseAll } from "@topo/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integer, polynomial, refusal } from "../../../test/arbitraries";
import { Ideal } from "../src";
import { fieldPair } from "../src/lanes/primes";
import { ORDERS, buchberger } from "./buchberger";

const variables = ["x", "y", "z"];
const ideal = (...texts) => new Ideal(parseAll(texts, { variables }));
const texts = (value, order) => value.basis(order).map(String);
const system = fc.oneof(
  fc.array(polynomial(variables, 1, 4), { minLength: 2, maxLength: 3 }),
  fc.array(polynomial(["x", "y"], 2, 4), { minLength: 2, maxLength: 3 }),
  fc.array(polynomial(variables, 2, 2), { minLength: 2, maxLength: 4 }),
);

test.each([
  ["grevlex", "grevlex"],
  ["lex", "lex"],
  ["firstAbove", { eliminate: ["x"] }],
])("%s bases are Buchberger's, proved or not, with either kernel", (name, order) =>
  fc.assert(
    fc.property(system, fc.boolean(), fc.constantFrom("simd", "js"), (generators, proof, kernel) => {
      expect(texts(new Ideal(generators, { proof, kernel }), order)).toEqual(
        buchberger(generators, ORDERS[name]).map(String),
      );
    }),
    { numRuns: 60 },
  ),
);

test.each([false, true])("coefficients made of the very primes in use do not mislead (proof: %s)", (proof) => {
  const product = [0, 1, 2].flatMap((index) => fieldPair(index).map(({ prime }) => prime)).join("*");
  for (const equations of [
    [`x^2 + ${product} y - 1`, "x^2 - 1", "z"],
    [`${product} x y + z`, "x^2 - y", "z^2 - 1"],
    [`x - ${product}`, "y - x z"],
  ]) {
    const generators = parseAll(equations, { variables });
    expect(texts(new Ideal(generators, { proof }))).toEqual(buchberger(generators, ORDERS.grevlex).map(String));
  }
});

test("the radical of a product of powers of linear ideals is their intersection", () => {
  const plane = fc
    .tuple(integer(2), integer(2), integer(2), integer(2))
    .filter(([a, b, c]) => a || b || c)
    .map(([a, b, c, d]) => `${a}x + ${b}y + ${c}z + ${d}`);
  fc.assert(
    fc.property(
      fc.array(fc.array(plane, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      (flats, proof) => {
        const product = [flats[0], ...flats].reduce(
          (all, flat) => all.flatMap((p) => flat.map((q) => `${p}(${q})`)),
          ["1"],
        );
        const expected = flats.map((flat) => ideal(...flat)).reduce((a, b) => a.intersect(b));
        expect(texts(new Ideal(parseAll(product, { variables }), { proof }).radical())).toEqual(texts(expected));
      },
    ),
    { numRuns: 30 },
  );
});

test("intersections and quotients are those that Buchberger's algorithm eliminates", () =>
  fc.assert(
    fc.property(system, polynomial(variables, 1, 3), fc.boolean(), (generators, g, proof) => {
      const all = ["t", ...variables];
      const lifted = [...generators.map((p) => p.over(all).mul("t")), g.over(all).mul("1 - t")];
      const expected = buchberger(lifted, ORDERS.firstAbove).filter(({ degrees }) => !degrees[0]);
      const own = new Ideal(generators, { variables, proof });
      expect(texts(own.intersect([g]))).toEqual(expected.map(String));
      const products = own.quotient([g]).generators.map((p) => p.mul(g));
      expect(texts(new Ideal(products, { variables }))).toEqual(expected.map(String));
    }),
    { numRuns: 20 },
  ));

test("two equations have the radical that they have with a needless third", () =>
  fc.assert(
    fc.property(
      fc.array(polynomial(variables, 1, 3), { minLength: 3, maxLength: 3 }),
      fc.boolean(),
      ([f, g, h], proof) => {
        const radical = (...generators) => texts(new Ideal(generators, { proof }).radical());
        const [first, second] = [f.pow(2).mul(h), g.pow(2).add(f)];
        expect(radical(first, second)).toEqual(radical(first, second, f.mul(h)));
      },
    ),
    { numRuns: 20 },
  ));

test("operations on a line with an embedded point", () => {
  const fat = ideal("x^2", "x y");
  expect([fat, ideal("0"), ideal("x", "x - 1")].map((each) => each.dimension())).toEqual([2, 3, -1]);
  expect(texts(fat.quotient(ideal("x")))).toEqual(["y", "x"]);
  expect(texts(fat.saturate(ideal("x", "y")))).toEqual(["x"]);
  expect(texts(ideal("x").intersect(ideal("x^2", "y")))).toEqual(texts(fat));
  expect([fat.contains(parse("x^3 - x y")), fat.contains(parse("x"))]).toEqual([true, false]);
  expect(texts(ideal("x = z^2", "y = z^3").eliminate(["z"]))).toEqual(["x^3 - y^2"]);
  expect(String(ideal("x^2 = x").normalForm(parse("x^9000")))).toBe("x");
});

test("square roots stay exact", () => {
  expect(texts(ideal("x^2 = 2", "x y = sqrt(2) y", "y^2 = 1").radical())).toEqual(["x - sqrt(2)", "y^2 - 1"]);
  expect(texts(ideal("x^2 - 2 sqrt(3) x + 3", "y - x", "z^2").radical(), "lex")).toEqual([
    "z",
    "y - sqrt(3)",
    "x - sqrt(3)",
  ]);
  expect(texts(ideal("(x - sqrt(2) y)^2", "z^2 - x + sqrt(2) y").radical())).toEqual(["z", "x - sqrt(2)*y"]);
  expect(texts(ideal("x = sqrt(2)").intersect(ideal("x = -sqrt(2)")))).toEqual(["x^2 - 2"]);
  expect(texts(ideal("x = sqrt(2) z", "y = z^2").eliminate("z"))).toEqual(["x^2 - 2*y"]);
});

test("a computation past its budget stops", () => {
  const names = [..."abcdefghi"];
  const cyclic = names.map(
    (_, k) => names.map((_, i) => [...names, ...names].slice(i, i + k + 1).join("*")).join("+") + (k === 8 ? "-1" : ""),
  );
  expect(refusal(() => new Ideal(parseAll(cyclic)).basis("grevlex", { seconds: 0.2 }))).toBe("too-large");
});
