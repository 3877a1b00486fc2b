// The curve about a point at which two patches are known to be exactly tangent, where their gap is a plain saddle or bowl:
// four half-branches or none, each proved in the unit cube or out of it. Proof: docs/proofs/tubes.md#a-plain-tangency.
import { dot, type Vector } from "../model/directions";
import { gapAt, liftOf, termOf } from "./gap";
import type { Field } from "./search";
import { At } from "./sheet";
import { boxAbout, type Spot } from "./spot";
import { Tile } from "./tile";

/** The sizes that are tried, by halving. */
const [LARGEST, SMALLEST] = [2 ** -5, 2 ** -20];
/** The second tile is this much wider than the first one's image in it. */
const WIDER = 1.25;
/** Cells are skipped within this share of the first tile, and strands are led from within twice it, which is in its disc. */
const SKIPPED = 0.35;
const SAFETY = 1.01;
/** The apex is exact, and is only rounded. */
const APEX_ERROR = 1e-12;

/** Of a tile's model along a vector: the first derivatives, and the summed sizes of the second ones and of their strays. */
function along(tile: Tile, [a, b, c]: Vector) {
  const own = tile.model.slice(0, At.Next).map((_, term) => {
    const weights = term < At.StrayXX ? [a, b, c] : [a, b, c].map(Math.abs);
    return dot(weights, termOf(tile, term));
  });
  const slack =
    (Math.abs(a) + Math.abs(b) + Math.abs(c)) * tile.model[At.SlopeSlack] + 1e-14 * Math.hypot(own[At.X], own[At.Y]);
  const bends = Math.abs(own[At.XX]) + 2 * Math.abs(own[At.XY]) + Math.abs(own[At.YY]);
  return {
    slopes: [own[At.X], own[At.Y]],
    slack,
    bends,
    strays: own[At.StrayXX] + 2 * own[At.StrayXY] + own[At.StrayYY],
  };
}

function coneWithin({ roots }: Field, point: number[], size: number, tolerance: number): Spot | undefined {
  const first = new Tile(roots[0].sheet, point[0], point[1], size, size);
  const { map: trial } = gapAt(first, new Tile(roots[1].sheet, point[2], point[3], size, size));
  const halves = [size, size, ...trial.map(([a, b]) => WIDER * size * (Math.abs(a) + Math.abs(b)))];
  const second = new Tile(roots[1].sheet, point[2], point[3], halves[2], halves[3]);
  if (first.wild >= 0 || second.wild >= 0) return undefined;
  if (point.some((x, k) => x !== 0 && x !== 1 && !(x > halves[k] && x < 1 - halves[k]))) return undefined;
  const gap = gapAt(first, second);

  // The second patch's parameters are a function of the first one's, whose derivative is within `drift` of `gap.map`.
  const norm = Math.max(...gap.map.map(([a, b]) => Math.abs(a) + Math.abs(b)));
  const [alpha, beta] = [first, second].map((tile) =>
    Math.max(
      ...gap.duals.map((dual, row) => {
        const { slopes, slack, bends, strays } = along(tile, dual);
        const wanted = tile === first ? gap.map[row] : [1 - row, row];
        return bends + strays + 2 * slack + Math.abs(slopes[0] - wanted[0]) + Math.abs(slopes[1] - wanted[1]);
      }),
    ),
  );
  const drift = (SAFETY * (alpha + beta * norm)) / (1 - beta);
  if (!(beta < 0.5 && SAFETY * (norm + drift) < 1)) return undefined;

  const [p, q] = [first, second].map((tile) => along(tile, gap.normal));
  const tilt = Math.abs(q.slopes[0]) + Math.abs(q.slopes[1]) + 2 * q.slack;
  const fromSecond = (q.bends + q.strays) * (norm + drift) ** 2 - q.bends * norm ** 2;
  const error = SAFETY * (p.strays + fromSecond + 4 * tilt * (alpha + beta)) + 1e-12 * (p.bends + q.bends);
  const [strong, weak] = gap.axes;
  const angle = error / Math.abs(weak.bend);
  if (!(angle < 0.5)) return undefined;

  let branches = 0;
  if (strong.bend * weak.bend < 0) {
    if (2 * (1.5 * angle + drift) * Math.max(...halves) > tolerance) return undefined;
    const share = Math.abs(weak.bend / (strong.bend - weak.bend));
    for (const [a, b] of [1, -1].flatMap((x) => [1, -1].map((y) => [x * Math.sqrt(share), y * Math.sqrt(1 - share)]))) {
      const way = liftOf(
        gap,
        [0, 1].map((k) => a * strong.way[k] + b * weak.way[k]),
        4,
      );
      const inward = point.flatMap((x, k) =>
        x === 0 || x === 1 ? ((x ? -1 : 1) * way[k]) / (angle + (k < 2 ? 0 : drift)) : [],
      );
      if (inward.some((x) => x < -SAFETY)) continue;
      if (!inward.every((x) => x > SAFETY)) return undefined;
      branches++;
    }
  }
  const [core, box] = [SKIPPED, 2 * SKIPPED].map((share) =>
    boxAbout(
      point,
      halves.map((x, k) => x * (k < 2 ? share : 1 / SAFETY)),
    ),
  );
  return { core, box, apex: point, radius: point.map(() => APEX_ERROR), isProved: true, branches };
}

/** `point` is an exact tangency in the unit cube, rounded. Undefined where the cone is not proved. */
export function tangentCone(field: Field, point: number[], tolerance: number): Spot | undefined {
  for (let size = LARGEST; size >= SMALLEST; size /= 2) {
    const spot = coneWithin(field, point, size, tolerance);
    if (spot) return spot;
  }
  return undefined;
}
