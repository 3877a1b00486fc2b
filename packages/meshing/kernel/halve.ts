// De Casteljau's algorithm at 1/2 for degrees 2, 3 and 4, which most surfaces have. It gives the same bits as the general
// loop of @topo/bernstein, and keeps a fibre and the ranges in registers. Addresses count bytes.
// A type parameter is a switch that is resolved at compile time: `i32` is on, `f32` is off.
import { get, put, report } from "../../bernstein/kernel/lanes";

function least(a: v128, b: v128, c: v128): v128 {
  return f64x2.pmin(a, f64x2.pmin(b, c));
}

function most(a: v128, b: v128, c: v128): v128 {
  return f64x2.pmax(a, f64x2.pmax(b, c));
}

function halveAll<Adjacent, Third, Fourth>(from: usize, low: usize, high: usize, outer: usize, step: usize): void {
  const n: usize = isInteger<Fourth>() ? 4 : isInteger<Third>() ? 3 : 2;
  const block = step * (n + 1);
  const end = outer * block;
  let lowLeast = v128.load64_splat(from);
  let lowMost = lowLeast;
  let highLeast = v128.load64_splat(from + end - 8);
  let highMost = highLeast;
  for (let base: usize = 0, next: usize = 0; base < end; ) {
    // The last pair of an odd row overlaps the one before, and a last lone fibre is paired with itself.
    const at = isInteger<Adjacent>() ? base + min(next, step - 16) : base;
    const gap = base + block < end ? block : 0;
    next += 16;
    const isOver = !isInteger<Adjacent>() || next >= step;
    base += select<usize>(isInteger<Adjacent>() ? block : 2 * block, 0, isOver);
    next = select<usize>(0, next, isOver);

    // Each of `sum`, `twice` and `thrice` is the last entry of a row of the triangle, not yet scaled.
    const first = get<Adjacent>(from + at, gap);
    const second = get<Adjacent>(from + at + step, gap);
    let last = get<Adjacent>(from + at + 2 * step, gap);
    let sum = f64x2.add(second, last);
    let twice = f64x2.add(f64x2.add(first, second), sum);
    let thrice = twice;
    const low1 = f64x2.mul(f64x2.add(first, second), f64x2(0.5, 0.5));
    let shared = f64x2.mul(twice, f64x2(0.25, 0.25));
    put<Adjacent>(low + at, gap, first);
    put<Adjacent>(low + at + step, gap, low1);
    put<Adjacent>(low + at + 2 * step, gap, shared);
    lowLeast = f64x2.pmin(lowLeast, least(first, low1, shared));
    lowMost = f64x2.pmax(lowMost, most(first, low1, shared));
    if (isInteger<Third>()) {
      const x = get<Adjacent>(from + at + 3 * step, gap);
      sum = f64x2.add(sum, f64x2.add(last, x));
      thrice = f64x2.add(twice, sum);
      twice = sum;
      sum = f64x2.add(last, x);
      last = x;
      shared = f64x2.mul(thrice, f64x2(0.125, 0.125));
      put<Adjacent>(low + at + 3 * step, gap, shared);
      lowLeast = f64x2.pmin(lowLeast, shared);
      lowMost = f64x2.pmax(lowMost, shared);
    }
    if (isInteger<Fourth>()) {
      const x = get<Adjacent>(from + at + 4 * step, gap);
      const below = f64x2.add(sum, f64x2.add(last, x));
      const lower = f64x2.add(twice, below);
      shared = f64x2.mul(f64x2.add(thrice, lower), f64x2(0.0625, 0.0625));
      twice = below;
      sum = f64x2.add(last, x);
      last = x;
      thrice = f64x2.mul(lower, f64x2(0.125, 0.125));
      put<Adjacent>(low + at + 4 * step, gap, shared);
      put<Adjacent>(high + at + step, gap, thrice);
      lowLeast = f64x2.pmin(lowLeast, shared);
      lowMost = f64x2.pmax(lowMost, shared);
      highLeast = f64x2.pmin(highLeast, thrice);
      highMost = f64x2.pmax(highMost, thrice);
    }
    if (isInteger<Third>()) {
      twice = f64x2.mul(twice, f64x2(0.25, 0.25));
      put<Adjacent>(high + at + (n - 2) * step, gap, twice);
      highLeast = f64x2.pmin(highLeast, twice);
      highMost = f64x2.pmax(highMost, twice);
    }
    sum = f64x2.mul(sum, f64x2(0.5, 0.5));
    put<Adjacent>(high + at, gap, shared);
    put<Adjacent>(high + at + (n - 1) * step, gap, sum);
    put<Adjacent>(high + at + n * step, gap, last);
    highLeast = f64x2.pmin(highLeast, least(shared, sum, last));
    highMost = f64x2.pmax(highMost, most(shared, sum, last));
  }
  report(highLeast, highMost);
  v128.store(16, v128.load(0));
  report(lowLeast, lowMost);
}

function halveBy<Adjacent>(from: usize, low: usize, high: usize, outer: usize, n: i32, step: usize): void {
  if (n == 2) halveAll<Adjacent, f32, f32>(from, low, high, outer, step);
  else if (n == 3) halveAll<Adjacent, i32, f32>(from, low, high, outer, step);
  else halveAll<Adjacent, i32, i32>(from, low, high, outer, step);
}

/** As `split` is called, with addresses that count doubles. */
export function halve(from: usize, low: usize, high: usize, outer: usize, n: i32, inner: usize): void {
  if (inner > 1) halveBy<i32>(from << 3, low << 3, high << 3, outer, n, inner << 3);
  else halveBy<f32>(from << 3, low << 3, high << 3, outer, n, 8);
}
