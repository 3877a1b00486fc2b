// Seeded families of test input: dense and Chebyshev polynomials, random patches, and classical systems.
import type { Patch, Problem } from "@topo/topo";

/** A fixed sequence of numbers from −1 to 1, with three decimals. */
export function noise(seed: number): () => number {
  return () => (((seed = (seed * 48_271) % 2_147_483_647) % 2001) - 1000) / 1000;
}

/** A bumpy sheet over the unit square; or with a height of 0, control points anywhere in a cube. */
export function sheet(degree: number, height: number, next: () => number): Patch {
  const steps = [...Array(degree + 1).keys()].map((i) => i / degree);
  const point = (u: number, v: number): number[] =>
    height ? [u + next() / 10, v + next() / 10, height * next()] : [next(), next(), next()];
  return { points: steps.map((u) => steps.map((v) => point(u, v).map((x) => Number(x.toFixed(3))))) };
}

const range = (n: number): number[] => [...Array(n).keys()];

export function chebyshev(n: number, name: string): string {
  let [before, now] = [[1n], [0n, 1n]];
  while (now.length <= n) [before, now] = [now, [0n, ...now].map((c, i) => 2n * c - (before[i] ?? 0n))];
  return `(${now.map((c, i) => `${c}*${name}^${i}`).join(" + ")})`;
}

/** Every monomial up to a degree, with a random coefficient of up to three digits. */
export function dense(degree: number, names: string, seed: number): string {
  const next = noise(1000 + 7919 * seed);
  const monomials = (rest: string, room: number): string[] =>
    rest
      ? range(room + 1).flatMap((e) => monomials(rest.slice(1), room - e).map((tail) => `*${rest[0]}^${e}${tail}`))
      : [""];
  return monomials(names, degree)
    .map((monomial) => Math.round(1000 * next()) + monomial)
    .join(" + ");
}

const basisOf = (id: string, variables: string[], equations: string[]): { id: string; problem: Problem } => ({
  id,
  problem: { kind: "groebner", variables, equations },
});

export function cyclic(n: number): { id: string; problem: Problem } {
  const variables = range(n).map((i) => `x${i}`);
  const product = (start: number, length: number): string =>
    range(length)
      .map((i) => variables[(start + i) % n])
      .join("*");
  const sums = range(n - 1).map((k) =>
    range(n)
      .map((start) => product(start, k + 1))
      .join("+"),
  );
  return basisOf(`cyclic-${n}`, variables, [...sums, `${product(0, n)}-1`]);
}

export function katsura(n: number): { id: string; problem: Problem } {
  const variables = range(n + 1).map((i) => `u${i}`);
  const u = (i: number): string => variables[Math.abs(i)] ?? "0";
  const sum = (term: (i: number) => string): string =>
    range(2 * n + 1)
      .map((i) => term(i - n))
      .join("+");
  return basisOf(`katsura-${n}`, variables, [
    ...range(n).map((m) => `${sum((i) => `${u(i)}*${u(m - i)}`)}-${u(m)}`),
    `${sum(u)}-1`,
  ]);
}

/** Morgan's model of an economy. */
export function eco(n: number): { id: string; problem: Problem } {
  const x = range(n).map((i) => `x${i}`);
  const balance = (k: number): string => [x[k], ...range(n - k - 2).map((i) => `${x[i]}*${x[i + k + 1]}`)].join("+");
  return basisOf(`eco-${n}`, x, [
    ...range(n - 1).map((k) => `(${balance(k)})*${x[n - 1]}-${k + 1}`),
    `${x.slice(0, -1).join("+")}+1`,
  ]);
}

/** Noonburg's neural network. */
export function noon(n: number): { id: string; problem: Problem } {
  const x = range(n).map((i) => `x${i}`);
  const squares = x.map((name) => `${name}^2`).join("+");
  return basisOf(
    `noon-${n}`,
    x,
    x.map((name) => `10*${name}*(${squares}-${name}^2)-11*${name}+10`),
  );
}
