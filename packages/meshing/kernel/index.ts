// The WebAssembly kernel for surfaces: the portable walk over cells and improver of triangles, compiled.
// src/kernel/ calls it, and runs the same sources as JavaScript where it cannot. Nothing outlives a `reset`.
import { Guide, Plan, Walk } from "../src/grid/walk";
import { Improver } from "../src/improve/improver";
import { enclose, goesOn } from "./host";
import { Budget, Ints, Reals } from "./stand-ins";
import { Shape, Tensor } from "./tensor";

/** Frees everything, and gives the address at which the used memory ended. */
export function reset(): usize {
  const end = heap.alloc(0);
  heap.reset();
  return end;
}

export function newInts(length: i32): Ints {
  return new StaticArray<i32>(length);
}

export function newReals(length: i32): Reals {
  return new StaticArray<f64>(length);
}

export function improve(
  points: Reals,
  walls: Ints,
  triangles: Ints,
  errors: Reals,
  edges: Ints,
  nodes: Ints,
  ticks: Ints,
  drift: f64,
  isBoundary: bool,
  tolerance: f64,
  coarsens: bool,
): void {
  const improver = new Improver(
    { points, walls, triangles, errors, edges, nodes, ticks, drift, isBoundary },
    tolerance,
  );
  const budget = new Budget();
  if (coarsens) improver.coarsen(budget);
  improver.run(budget);
}

class Caller extends Guide {
  private readonly shapes: Shape[] = [];

  add(degrees: Ints): void {
    this.shapes.push(new Shape(degrees));
  }

  enclose(factor: i32, cell: Ints): Tensor | null {
    const tensor = this.shapes[factor].allocate();
    const error = enclose(factor, cell, tensor.at);
    return error < 0 ? null : tensor.filled(error);
  }

  goesOn(cells: i32, leaves: i32, fraction: f64): bool {
    return goesOn(cells, leaves, fraction);
  }
}

/** It gives the addresses of the parts of a `Walked`, in their order. */
export function walk(
  degrees: Ints,
  sides: Reals,
  axes: Ints,
  crowds: Reals,
  cones: Reals,
  block: Ints,
  tolerance: f64,
  room: f64,
  countedFrom: i32,
): StaticArray<usize> {
  const caller = new Caller();
  const factors = degrees.length / 3;
  for (let i = 0; i < factors; i++) caller.add(degrees.slice<Ints>(3 * i, 3 * i + 3));
  const plan: Plan = { factors, sides, axes, crowds, cones, block, tolerance, room, countedFrom };
  // Its fields are all references, so it is such a list already.
  return changetype<StaticArray<usize>>(new Walk(plan, caller).run());
}
