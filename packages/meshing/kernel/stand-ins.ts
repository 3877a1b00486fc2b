// What the portable sources import, from src/portable/words.ts and from other packages, in AssemblyScript.
import { isRunningOut, spend } from "./host";

export { SLACK, TINY, UNIT, WORK, Tensor } from "./tensor";

export type int = i32;
export type Ints = StaticArray<i32>;
export type Reals = StaticArray<f64>;

export function real(n: i32): f64 {
  return <f64>n;
}

export function bit(isSet: bool): i32 {
  return <i32>isSet;
}

export function times(a: i32, b: i32): i32 {
  return a * b;
}

export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function areSixWithin(list: Reals, at: i32, limits: Reals, from: i32): bool {
  const a = changetype<usize>(list) + (at << 3);
  const b = changetype<usize>(limits) + (from << 3);
  const above = v128.or(f64x2.gt(v128.load(a), v128.load(b)), f64x2.gt(v128.load(a, 16), v128.load(b, 16)));
  return !v128.any_true(v128.or(above, f64x2.gt(v128.load(a, 32), v128.load(b, 32))));
}

export function lowerSix(list: Reals, at: i32, others: Reals, from: i32): void {
  const a = changetype<usize>(list) + (at << 3);
  const b = changetype<usize>(others) + (from << 3);
  v128.store(a, f64x2.pmin(v128.load(a), v128.load(b)));
  v128.store(a, f64x2.pmin(v128.load(a, 16), v128.load(b, 16)), 16);
  v128.store(a, f64x2.pmin(v128.load(a, 32), v128.load(b, 32)), 32);
}

function resized<T>(list: StaticArray<T>, length: i32): StaticArray<T> {
  const copy = new StaticArray<T>(length);
  memory.copy(changetype<usize>(copy), changetype<usize>(list), (<usize>min(length, list.length)) << alignof<T>());
  return copy;
}

export function resizedInts(list: Ints, length: i32): Ints {
  return resized<i32>(list, length);
}

export function resizedReals(list: Reals, length: i32): Reals {
  return resized<f64>(list, length);
}

export function following(corner: u32): i32 {
  return select(corner - 2, corner + 1, corner % 3 == 2);
}

export function preceding(corner: u32): i32 {
  return select(corner - 1, corner + 2, corner % 3);
}

/** It passes everything to the caller's budget. */
export class Budget {
  get runningOut(): bool {
    return isRunningOut();
  }

  spend(work: f64): void {
    spend(work);
  }
}
