import type { AlgebraicPoint } from "@topo/algebraic";
import {
  frontier,
  genericForm,
  jacobianMinors,
  plainlyMisses,
  realZeros,
  slice,
  type Form,
} from "@topo/algebraic/internal";
import { TopoError, type Budget } from "@topo/control";
import type { Ideal } from "@topo/groebner";
import type { ExactRange } from "@topo/interval";
import { isolateSolutions } from "@topo/projected-polyhedron";
import type { Dyadic } from "./table";

/** Radical ideals whose real zeros in a box are those of a given one, if these form a curve. */
export interface Parts {
  /** Of dimension 1. */
  curve?: Ideal;
  /** Of dimension 0, off the curve. */
  points?: Ideal;
  /** The parts of dimension 2 that were replaced by their frontiers: `checkSheets` must confirm that. */
  sheets: Ideal[];
  /** Whether any part was replaced, so that the curve's singular points need not be the given set's. */
  lowered: boolean;
}

const loci = new WeakMap<Ideal, Ideal>();

/** Where the Jacobian loses rank. For a radical ideal with components of one dimension, its singular points. */
export function singularLocus(ideal: Ideal, budget: Budget): Ideal {
  const size = ideal.variables.length - ideal.dimension({ budget });
  const rows = ideal.generators.length === size ? ideal.generators : ideal.basis("grevlex", { budget });
  const locus = loci.get(ideal) ?? ideal.add(jacobianMinors(rows, [], size, budget));
  loci.set(ideal, locus);
  return locus;
}

/** Undefined where the forms of this attempt are not general enough. */
export function curveParts(
  ideal: Ideal,
  box: readonly ExactRange[],
  attempt: number,
  budget: Budget,
): Parts | undefined {
  const { length: n } = box;
  // A complete intersection has no embedded point, so is radical if it is smooth almost everywhere.
  if (
    ideal.generators.length === n - 1 &&
    (n === 2 || (ideal.dimension({ budget }) === 1 && singularLocus(ideal, budget).dimension({ budget }) <= 0))
  )
    return { curve: ideal, sheets: [], lowered: false };
  const parts = ideal.radicalParts({ budget }).filter((part) => !plainlyMisses(part, box, budget));
  const ofDimension = (dimension: number): Ideal | undefined =>
    union(
      parts.filter((part) => part.dimension({ budget }) === dimension),
      budget,
    );
  const high = parts.filter((part) => part.dimension({ budget }) > 1);
  if (!high.length) return { curve: ofDimension(1), points: ofDimension(0), sheets: [], lowered: false };

  const pieces = parts.filter((part) => !high.includes(part));
  const sheets = high.filter((part) => part.dimension({ budget }) === 2);
  const forms = box.map((_, i) => genericForm(n, attempt, i));
  if (high.some((part) => plainlySpreads(part, box, budget))) throw notACurve();
  for (const part of high) {
    const lower = frontier(part, forms.slice(0, part.dimension({ budget })), box, budget);
    if (!lower) return undefined;
    pieces.push(
      ...lower.filter((piece) => !plainlyMisses(piece, box, budget)).map((piece) => piece.radical({ budget })),
    );
  }
  const rest = union(pieces, budget);
  const found = rest ? curveParts(rest, box, attempt, budget) : { sheets: [] };
  return found && { ...found, sheets: [...sheets, ...found.sheets], lowered: true };
}

const notACurve = (): TopoError =>
  new TopoError("not-a-curve", "the equations vanish on a piece of a surface in the box");

/** Whether a few trial sections, down to points, find a smooth real point inside the box, about which the set has its full dimension. */
function plainlySpreads(part: Ideal, box: readonly ExactRange[], budget: Budget): boolean {
  const { variables } = part;
  const free = part.independentVariables({ budget }) ?? [];
  const basis = part.basis("grevlex", { budget });
  const bound = variables.filter((name) => !free.includes(name));
  // A section's simple solution is a smooth point. Further equations would keep the solver from proving one.
  const equations = [part.generators, basis].find(({ length }) => length === bound.length);
  return (
    !!equations &&
    Array.from({ length: 24 }).some((_, trial) => {
      const section = equations.map((p) =>
        free
          .reduce((q, name, i) => q.substitute(name, trialValue(box[variables.indexOf(name)], trial, i), budget), p)
          .over(bound),
      );
      const sides = bound.map((name) => box[variables.indexOf(name)].ends);
      return (
        section.every((p) => !p.isZero) &&
        !!budget.attempt(
          0.01,
          (share) => isolateSolutions(section, sides, { budget: share, iterations: 200 }).points.length,
        )
      );
    })
  );
}

/** Values inside a range that spread evenly, and differently for each axis. */
function trialValue(range: ExactRange, trial: number, axis: number): string {
  const t = (1 + Math.floor(255 * ((0.48 + trial * Math.sqrt(2 + 3 * axis) + 0.03 * axis) % 1))) / 256;
  return range.part(t, t).ends[0];
}

function union(ideals: readonly Ideal[], budget: Budget): Ideal | undefined {
  return ideals.length ? ideals.reduce((a, b) => a.intersect(b, { budget })) : undefined;
}

/** Throws `not-a-curve` where a sheet has an arc in the box at one of some values of a form, at which no arc of its frontier is level. */
export function checkSheets(
  sheets: readonly Ideal[],
  form: Form,
  values: readonly Dyadic[],
  box: readonly ExactRange[],
  budget: Budget,
): void {
  if (sheets.some((sheet) => values.some((value) => !realZeros(slice(sheet, form, value), box, budget))))
    throw notACurve();
}

/** Whether a point lies on two of an ideal's radical parts, or is singular on one. */
export function isSingular(ideal: Ideal, point: AlgebraicPoint, budget: Budget): boolean {
  const holds = ({ generators }: Ideal): boolean => generators.every((p) => !point.sign(p, { budget }));
  const parts = ideal.radicalParts({ budget }).filter(holds);
  return parts.length > 1 || holds(singularLocus(parts[0], budget));
}
