import { intersect } from "@topo/topo";
import { figure, race, table } from "./timing";

interface Verb {
  geom: {
    NurbsSurface: { byKnotsControlPointsWeights(...data: unknown[]): unknown };
    Intersect: { surfaces(first: unknown, second: unknown, tolerance: number): unknown[] };
  };
}

/** Each degree with gentle, moderate and steep bumps. */
const SHAPES = [0.5, 1, 2].flatMap((height) => [2, 3, 3].map((degree) => [degree, height]));

/** A bumpy sheet over the unit square, by a fixed sequence. */
function sheet(degree: number, height: number, seed: number): number[][][] {
  const noise = (): number => ((seed = (seed * 48_271) % 2_147_483_647) % 201) / 100 - 1;
  const steps = [...Array(degree + 1).keys()].map((i) => i / degree);
  return steps.map((u) =>
    steps.map((v) => [u + noise() / 10, v + noise() / 10, height * noise()].map((x) => Number(x.toFixed(3)))),
  );
}

export async function benchPatches(milliseconds: number): Promise<void> {
  // Its main entry needs a browser, and this one announces itself.
  const [entry, log] = ["verb-nurbs/build/js/verb.es.js", console.log];
  console.log = () => {};
  const { geom }: Verb = (await import(entry)).default;
  console.log = log;

  const ratios: number[] = [];
  const rows = SHAPES.map(([degree, height], i) => {
    const [a, b] = [sheet(degree, height, 1000 + 77 * i), sheet(degree, height, 5000 + 131 * i)];
    const knots = [0, 1].flatMap((knot) => Array<number>(degree + 1).fill(knot));
    const surface = (points: number[][][]): unknown =>
      geom.NurbsSurface.byKnotsControlPointsWeights(degree, degree, knots, knots, points);
    const ours = (): number => intersect({ points: a }, { points: b }).components.length;
    const theirs = (): number => geom.Intersect.surfaces(surface(a), surface(b), 1e-3).length;
    const [time, peer] = race([ours, theirs], milliseconds / 3);
    ratios.push(peer / time);
    return [
      `${degree}×${degree}, ±${height}`,
      `${ours()}`,
      figure(time),
      `${theirs()}`,
      figure(peer),
      `${figure(peer / time)}×`,
    ];
  });
  table(
    "Transversal pairs of patches, in ms.",
    ["degrees, heights", "curves", "ours", "verb's curves", "verb", "verb ÷ ours"],
    rows,
  );
  console.log(`\nThe median is ${figure(ratios.sort((x, y) => x - y)[ratios.length >> 1])}×.`);
}
