// Benchmark `verb`: intersections of patches, beside the library verb-nurbs.
import { intersect, type Patch } from "@topo/topo";
import { noise, sheet } from "./families";
import { figure, table, twoPasses, type Settings } from "./timing";

interface Verb {
  geom: {
    NurbsSurface: { byKnotsControlPointsWeights(...data: unknown[]): unknown };
    Intersect: { surfaces(first: unknown, second: unknown, tolerance: number): unknown[] };
  };
}

/** Each degree with gentle, moderate and steep bumps. */
const SHAPES = [0.5, 1, 2].flatMap((height) => [2, 3, 3].map((degree) => [degree, height]));

export async function benchVerb({ quick }: Settings): Promise<void> {
  // Its main entry needs a browser, and this one announces itself.
  const [entry, log] = ["verb-nurbs/build/js/verb.es.js", console.log];
  console.log = () => {};
  const { geom }: Verb = (await import(entry)).default;
  console.log = log;

  const pairs = SHAPES.slice(0, quick ? 1 : undefined).map(([degree, height], i) => {
    const [a, b] = [1000 + 77 * i, 5000 + 131 * i].map((seed) => sheet(degree, height, noise(seed)));
    const knots = [0, 1].flatMap((knot) => Array<number>(degree + 1).fill(knot));
    const surface = ({ points }: Patch): unknown =>
      geom.NurbsSurface.byKnotsControlPointsWeights(degree, degree, knots, knots, points);
    const counts = [0, 0];
    const ours = (): number => (counts[0] = intersect(a, b).components.length);
    const theirs = (): number => (counts[1] = geom.Intersect.surfaces(surface(a), surface(b), 1e-3).length);
    return { name: `${degree}×${degree}, ±${height}`, counts, ours, theirs };
  });
  const [times, peers] = [twoPasses(pairs.map(({ ours }) => ours)), twoPasses(pairs.map(({ theirs }) => theirs))];
  const ratios = times.map((time, i) => peers[i] / time);
  const rows = pairs.map(({ name, counts }, i) => [
    name,
    `${counts[0]}`,
    figure(times[i]),
    `${counts[1]}`,
    figure(peers[i]),
    `${figure(ratios[i])}×`,
  ]);
  table(
    "Transversal pairs of patches, in ms.",
    ["degrees, heights", "curves", "ours", "verb's curves", "verb", "verb ÷ ours"],
    rows,
  );
  console.log(`\nThe median is ${figure(ratios.sort((x, y) => x - y)[ratios.length >> 1])}×.`);
}
