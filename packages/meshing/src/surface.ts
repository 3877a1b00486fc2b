// The main road to a surface: reduce the equation, follow the routes, improve the triangles, and name the strata.
// Each route is described in docs/architecture.md#routes-to-a-surface.
import type { Topology } from "@topo/complex";
import { Budget } from "@topo/control";
import { followRoutes } from "@topo/control/internal";
import { readBox, type Box, type Polynomial } from "@topo/polynomial";
import { separationLevels } from "@topo/polynomial/internal";
import { readSurface } from "@topo/stratification/internal";
import type { ShapeOptions } from "@topo/subdivision";
import { readLengths, withinDoubles, type Effort } from "@topo/subdivision/internal";
import { stratify, type Strata } from "./mesh/strata";
import { conesInBlocks, smoothBlocks } from "./routes/by-blocks";
import { cones } from "./routes/by-cones";
import { crossingSheets, extrudedProduct, extrusion, planes } from "./routes/by-factors";
import { polarVariety } from "./routes/by-polar-variety";
import { projection } from "./routes/by-projection";
import { shallowCells, smoothCells } from "./routes/by-smooth-cells";
import { onePlane } from "./routes/by-clipping";
import { finish } from "./routes/finish";
import { refuseOversize } from "./routes/surface-size";
import { Drafts } from "./drafts/drafts";
import { SurfaceTask, type Finished, type SurfaceRoute } from "./task/surface-task";

/** The cheapest first. Each proves the whole surface or gives way, but for the last, which always has a mesh. */
const ROUTES: readonly SurfaceRoute[] = [
  onePlane,
  planes,
  extrudedProduct,
  crossingSheets,
  conesInBlocks,
  smoothBlocks,
  shallowCells,
  smoothCells,
  extrusion,
  cones,
  projection,
  polarVariety,
];

/** The default tolerance is the box's longest side over this. */
const PARTS = 100;
/** Of one depth, above the tolerance and below it. It bounds the memory and work that a singular curve can take. */
const MOST_UNDECIDED: Effort["mostUndecided"] = [120_000, 30_000];

export interface SurfaceTopology extends Omit<Topology, "isolatingBoxes"> {
  strata: Strata;
}

export interface SurfaceOptions extends ShapeOptions {
  /** Gets a coarse mesh at once, and a finer one if the answer will take a while. Nothing in them is proved. */
  onDraft?: (draft: SurfaceTopology) => void;
}

/** `meshSurface`, for a polynomial that has been read. */
export function meshPolynomial(equation: Polynomial, sides: Box, options: SurfaceOptions = {}): SurfaceTopology {
  const budget = Budget.from(options);
  // Subdivision is sound with repeated factors too, and only leaves them unproved.
  const reduced = budget.atLeast().inSearch((part) => readSurface(equation, part));
  const f = reduced ?? equation;
  const box = readBox(sides, f.variables);
  const { tolerance: asked, epsilon } = readLengths(box, options, PARTS);
  const levels = separationLevels([f], box) / 2;
  return withinDoubles(box, f.variables, asked, budget, (tolerance, part) => {
    const effort = { tolerance, epsilon, levels, mostUndecided: MOST_UNDECIDED, onCell: options.onCell };
    return meshTask(new SurfaceTask(f, box, effort, options.kernel, !!reduced && !epsilon), options.onDraft, part);
  });
}

function meshTask(task: SurfaceTask, onDraft: SurfaceOptions["onDraft"], budget: Budget): SurfaceTopology {
  const drafts = new Drafts(task, onDraft && ((draft) => onDraft(describe(draft))));
  if (!onePlane.applies(task, budget)) {
    drafts.show("coarse", budget);
    refuseOversize(task, budget);
  }
  const found = followRoutes(ROUTES, task, budget, ({ isSlow }) => isSlow && drafts.show("fine", budget));
  return describe("mesh" in found ? { ...found, ...finish(found, task, budget) } : found);
}

const describe = ({ complex, singular, creases, unproved, stats }: Finished): SurfaceTopology => ({
  complex,
  singular: [...new Set([...singular, ...creases])].sort((a, b) => a - b),
  strata: stratify(complex, singular, creases),
  certified: !unproved.length,
  unproved,
  stats,
});
