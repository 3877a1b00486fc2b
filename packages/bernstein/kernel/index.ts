// The SIMD kernel for tensors, in AssemblyScript. `src/tensor/scalar-kernel.ts` has the same loops, and says what each does.
// Addresses count doubles in the exports, and bytes elsewhere. Two fibres are worked at once, one in each lane.
// A type parameter is a switch that is resolved at compile time: `i32` is on, `f32` is off.
import { get, put, report } from "./lanes";

const WORK: usize = 8 << 3;

/** From a double that counts doubles. */
function addressAt(at: usize): usize {
  return (<usize>load<f64>(at)) << 3;
}

function mix<Halves>(a: v128, b: v128, s: v128, t: v128): v128 {
  return isInteger<Halves>() ? f64x2.add(a, b) : f64x2.add(f64x2.mul(a, s), f64x2.mul(b, t));
}

function scaled<Halves>(x: v128, factor: v128): v128 {
  return isInteger<Halves>() ? f64x2.mul(x, factor) : x;
}

function splitPair<H, A>(from: usize, low: usize, high: usize, n: i32, step: usize, gap: usize, cut: f64): void {
  const s = f64x2.splat(1 - cut);
  const t = f64x2.splat(cut);
  const half = f64x2(0.5, 0.5);
  const quarter = f64x2(0.25, 0.25);
  const eighth = f64x2(0.125, 0.125);
  const sixteenth = f64x2(0.0625, 0.0625);
  let stride = step;
  let apart = gap;
  for (high += <usize>n * step; n >= 0; n -= 4, low += step << 2, high -= step << 2) {
    let a0 = get<A>(from, apart);
    put<A>(low, gap, a0);
    if (n == 0) return;
    let x = get<A>((from += stride), apart);
    let a1 = mix<H>(a0, x, s, t);
    a0 = x;
    put<A>(low + step, gap, scaled<H>(a1, half));
    if (n > 1) {
      x = get<A>((from += stride), apart);
      let b1 = mix<H>(a0, x, s, t);
      let a2 = mix<H>(a1, b1, s, t);
      a0 = x;
      a1 = b1;
      put<A>(low + 2 * step, gap, scaled<H>(a2, quarter));
      if (n > 2) {
        x = get<A>((from += stride), apart);
        b1 = mix<H>(a0, x, s, t);
        let b2 = mix<H>(a1, b1, s, t);
        let a3 = mix<H>(a2, b2, s, t);
        a0 = x;
        a1 = b1;
        a2 = b2;
        put<A>(low + 3 * step, gap, scaled<H>(a3, eighth));
        for (let to = WORK, end = WORK + ((<usize>(n - 3)) << 4); to < end; to += 16) {
          x = get<A>((from += stride), apart);
          b1 = mix<H>(a0, x, s, t);
          b2 = mix<H>(a1, b1, s, t);
          const b3 = mix<H>(a2, b2, s, t);
          v128.store(to, scaled<H>(mix<H>(a3, b3, s, t), sixteenth));
          a0 = x;
          a1 = b1;
          a2 = b2;
          a3 = b3;
        }
        put<A>(high - 3 * step, gap, scaled<H>(a3, eighth));
      }
      put<A>(high - 2 * step, gap, scaled<H>(a2, quarter));
    }
    put<A>(high - step, gap, scaled<H>(a1, half));
    put<A>(high, gap, a0);
    from = WORK;
    stride = 16;
    apart = 8;
  }
}

function splitAll<H>(from: usize, low: usize, high: usize, outer: usize, n: i32, inner: usize, cut: f64): void {
  const step = inner << 3;
  const block = step * <usize>(n + 1);
  const end = outer * block;
  if (inner > 1)
    for (let base: usize = 0; base < end; base += block)
      for (let j: usize = 0; j + 8 < step; j += 16)
        splitPair<H, i32>(from + base + j, low + base + j, high + base + j, n, step, 8, cut);
  // The last fibre of an odd row is paired with that of the next block, or with itself.
  if (inner & 1)
    for (let at = step - 8; at < end; at += 2 * block)
      splitPair<H, f32>(from + at, low + at, high + at, n, step, at + block < end ? block : 0, cut);
  // At the last level the two parts share a coefficient, which the pass wrote only to the low one.
  if ((n & 3) == 0)
    for (let base: usize = 0; base < end; base += block)
      for (let j: usize = 0; j < step; j += 8) store<f64>(high + base + j, load<f64>(low + base + block - step + j));
}

export function split(from: usize, low: usize, high: usize, outer: usize, n: i32, inner: usize, cut: f64): void {
  if (cut == 0.5) splitAll<i32>(from << 3, low << 3, high << 3, outer, n, inner, cut);
  else splitAll<f32>(from << 3, low << 3, high << 3, outer, n, inner, cut);
  const count = outer * <usize>(n + 1) * inner;
  range(high, count);
  v128.store(16, v128.load(0));
  range(low, count);
}

export function range(at: usize, count: usize): void {
  at <<= 3;
  const end = at + (count << 3);
  let least = v128.load64_splat(end - 8);
  let most = least;
  let least2 = least;
  let most2 = least;
  for (; at + 24 < end; at += 32) {
    const x = v128.load(at);
    const y = v128.load(at, 16);
    least = f64x2.pmin(least, x);
    most = f64x2.pmax(most, x);
    least2 = f64x2.pmin(least2, y);
    most2 = f64x2.pmax(most2, y);
  }
  if (at + 8 < end) {
    least = f64x2.pmin(least, v128.load(at));
    most = f64x2.pmax(most, v128.load(at));
  }
  report(f64x2.pmin(least, least2), f64x2.pmax(most, most2));
}

export function differenceRange(at: usize, outer: usize, n: usize, inner: usize): void {
  const step = inner << 3;
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (at <<= 3; outer; outer--) {
    const end = at + n * step;
    for (; at + 8 < end; at += 16) {
      const x = f64x2.sub(v128.load(at + step), v128.load(at));
      least = f64x2.pmin(least, x);
      most = f64x2.pmax(most, x);
    }
    if (at < end) {
      const x = f64x2.sub(v128.load64_splat(at + step), v128.load64_splat(at));
      least = f64x2.pmin(least, x);
      most = f64x2.pmax(most, x);
    }
    at = end + step;
  }
  report(least, most);
}

export function differences(to: usize, from: usize, outer: usize, n: usize, inner: usize): void {
  const step = inner << 3;
  to <<= 3;
  for (from <<= 3; outer; outer--, from += (n + 1) * step, to += (n + 1) * step) {
    // An odd row runs one place into the last.
    for (let j: usize = 0; j < n * step; j += 16)
      v128.store(to + j, f64x2.sub(v128.load(from + j + step), v128.load(from + j)));
    for (let j = n * step; j < (n + 1) * step; j += 8) store<f64>(to + j, NaN);
  }
}

function combineAll<Four>(to: usize, bytes: usize): void {
  const a = v128.load64_splat(WORK);
  const b = v128.load64_splat(WORK + 16);
  const c = v128.load64_splat(WORK + 32);
  const d = v128.load64_splat(WORK + 48);
  // The addresses advance, since V8 would move the conversion of a fixed one into the loop.
  let x = addressAt(WORK + 8);
  let y = addressAt(WORK + 24);
  let z = addressAt(WORK + 40);
  let w = addressAt(WORK + 56);
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (const end = to + bytes; to < end; to += 16, x += 16, y += 16, z += 16, w += 16) {
    let sum = mix<f32>(v128.load(x), v128.load(y), a, b);
    if (isInteger<Four>()) sum = f64x2.add(sum, mix<f32>(v128.load(z), v128.load(w), c, d));
    // A tensor of odd size is padded, and its padding is kept out of the range.
    if (to + 8 == end) sum = f64x2.splat(f64x2.extract_lane(sum, 0));
    v128.store(to, sum);
    least = f64x2.pmin(least, sum);
    most = f64x2.pmax(most, sum);
  }
  report(least, most);
}

export function combine(to: usize, count: usize): void {
  if (load<f64>(WORK + 32) == 0 && load<f64>(WORK + 48) == 0) combineAll<f32>(to << 3, count << 3);
  else combineAll<i32>(to << 3, count << 3);
}

export function contract(to: usize, from: usize, bases: usize, size: usize, row: usize): void {
  to <<= 3;
  from <<= 3;
  bases <<= 3;
  row <<= 3;
  for (let step = size << 3, last = to + row; step > 8; from = to, last += row) {
    const count = addressAt(bases) >> 3;
    const first = bases + 8;
    bases = first + (count << 4);
    step /= count;
    // An odd row runs one place on, over a coefficient that has been used.
    for (let j: usize = 0; j < step; j += 16) {
      let value = f64x2.splat(0);
      let slope = value;
      for (let i = first, at = from + j; i < bases; i += 16, at += step) {
        const x = v128.load(at);
        value = f64x2.add(value, f64x2.mul(v128.load64_splat(i), x));
        slope = f64x2.add(slope, f64x2.mul(v128.load64_splat(i + 8), x));
      }
      v128.store(to + j, value);
      v128.store(last + j, slope);
      for (let k = to + row + j; k < last; k += row) {
        let sum = f64x2.splat(0);
        for (let i = first, at = k; i < bases; i += 16, at += step)
          sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(i), v128.load(at)));
        v128.store(k, sum);
      }
    }
  }
}

export function addSizes(to: usize, factor: f64, x: usize, count: usize): void {
  const t = f64x2.splat(factor);
  to <<= 3;
  x <<= 3;
  for (const end = to + ((count & ~1) << 3); to < end; to += 16, x += 16)
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(f64x2.abs(v128.load(x)), t)));
  if (count & 1) store<f64>(to, load<f64>(to) + abs(load<f64>(x)) * factor);
}

export function slice(to: usize, from: usize, outer: usize, n: usize, inner: usize): void {
  const step = inner << 3;
  const end = (to << 3) + outer * step;
  from <<= 3;
  for (let at = to << 3; at < end; from += (n + 1) * step, at += step) {
    let j: usize = 0;
    for (; j + 8 < step; j += 16) v128.store(at + j, v128.load(from + j));
    if (j < step) store<f64>(at + j, load<f64>(from + j));
  }
  range(to, outer * inner);
}

/** For each index of one axis, writes its parts of the linear function, of the divisor, and of their product's excess, each in both lanes. */
function writeParts(to: usize, axis: usize, n: i32): usize {
  const slope = v128.load64_splat(WORK + 8 * axis);
  const tilt = n ? v128.load64_splat(WORK + 24 + 8 * axis) : f64x2(0, 0);
  const steps = n ? f64x2.div(f64x2(1, 1), f64x2(<f64>n, <f64>max(1, n * n * (n - 1)))) : f64x2(0, 0);
  const step = f64x2.splat(f64x2.extract_lane(steps, 0));
  const excess = f64x2.mul(f64x2.mul(slope, tilt), f64x2.splat(f64x2.extract_lane(steps, 1)));
  const degree = f64x2.splat(<f64>n);
  let i = f64x2(0, 0);
  for (const last = to + 48 * <usize>n; to <= last; to += 48, i = f64x2.add(i, f64x2(1, 1))) {
    const t = f64x2.mul(i, step);
    v128.store(to, f64x2.mul(slope, t));
    v128.store(to, f64x2.mul(tilt, f64x2.sub(t, f64x2(0.5, 0.5))), 16);
    v128.store(to, f64x2.mul(excess, f64x2.mul(i, f64x2.sub(degree, i))), 32);
  }
  return to;
}

export function quotientRange(at: usize, l: i32, m: i32, n: i32): void {
  const row = (<usize>(n + 1)) << 3;
  const middle = writeParts(WORK + 48, 2, n);
  const outer = writeParts(middle, 1, m);
  const end = writeParts(outer, 0, l);
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (let next: usize = 0; next < row; next += 16) {
    // The last pair of an odd row overlaps the one before.
    const k = min(next, row - 16);
    const parts = WORK + 48 + 6 * k;
    for (let i = outer, from = (at << 3) + k; i < end; i += 48) {
      const linear = f64x2.add(v128.load(i), get<f32>(parts, 48));
      const divisor = f64x2.add(f64x2.add(f64x2(1, 1), v128.load(i, 16)), get<f32>(parts + 16, 48));
      const excess = f64x2.add(v128.load(i, 32), get<f32>(parts + 32, 48));
      let j = middle;
      do {
        const above = f64x2.add(v128.load(from), f64x2.add(excess, v128.load(j, 32)));
        const x = f64x2.sub(f64x2.add(linear, v128.load(j)), f64x2.div(above, f64x2.add(divisor, v128.load(j, 16))));
        least = f64x2.pmin(least, x);
        most = f64x2.pmax(most, x);
        from += row;
      } while ((j += 48) < outer);
    }
  }
  report(least, most);
}
