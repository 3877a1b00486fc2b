import type { Patch } from "@topo/topo";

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
