// The SIMD kernel for arithmetic modulo two primes at once, in AssemblyScript: a vector holds one residue for each.
// `src/lanes/scalar-kernel.ts` has the same loops in JavaScript, and says what each does.

const RUN: usize = 500;

function reduce(x: v128, p: v128, inverse: v128): v128 {
  return f64x2.sub(x, f64x2.mul(p, f64x2.nearest(f64x2.mul(x, inverse))));
}

function integerAt(address: usize): usize {
  return <usize>load<u32>(address);
}

export function spread(block: usize, width: usize, rows: usize, count: usize): void {
  block <<= 4;
  memory.fill(block, 0, width << 7);
  for (let row = rows << 2; count; count--, row += 16, block += 16) {
    let columns = integerAt(row) << 2;
    let values = integerAt(row + 4) << 4;
    for (const end = columns + (integerAt(row + 8) << 2); columns < end; columns += 4, values += 16)
      v128.store(block + (integerAt(columns) << 7), v128.load(values));
  }
}

export function eliminate(block: usize, width: usize, kept: usize, reducers: usize, count: usize): void {
  const zero = f64x2.splat(0);
  block <<= 4;
  for (let row = reducers << 2, run: usize = 0; count; count--, row += 16) {
    let columns = integerAt(row) << 2;
    const pivot = block + (integerAt(columns) << 7);
    let a = v128.load(pivot);
    let b = v128.load(pivot, 16);
    let c = v128.load(pivot, 32);
    let d = v128.load(pivot, 48);
    let e = v128.load(pivot, 64);
    let f = v128.load(pivot, 80);
    let g = v128.load(pivot, 96);
    let h = v128.load(pivot, 112);
    if (!v128.any_true(v128.or(v128.or(v128.or(a, b), v128.or(c, d)), v128.or(v128.or(e, f), v128.or(g, h))))) continue;
    const p = v128.load(0);
    const inverse = v128.load(16);
    if (++run == RUN) {
      run = 0;
      for (let at = min(pivot, block + (kept << 7)); at < block + (width << 7); at += 16)
        v128.store(at, reduce(v128.load(at), p, inverse));
    }
    a = reduce(a, p, inverse);
    b = reduce(b, p, inverse);
    c = reduce(c, p, inverse);
    d = reduce(d, p, inverse);
    e = reduce(e, p, inverse);
    f = reduce(f, p, inverse);
    g = reduce(g, p, inverse);
    h = reduce(h, p, inverse);
    for (let at = pivot; at < pivot + 128; at += 16) v128.store(at, zero);
    const end = columns + (integerAt(row + 8) << 2);
    for (let values = integerAt(row + 4) << 4; (columns += 4) < end; ) {
      const x = v128.load((values += 16));
      const at = block + (integerAt(columns) << 7);
      v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(a, x)));
      v128.store(at, f64x2.sub(v128.load(at, 16), f64x2.mul(b, x)), 16);
      v128.store(at, f64x2.sub(v128.load(at, 32), f64x2.mul(c, x)), 32);
      v128.store(at, f64x2.sub(v128.load(at, 48), f64x2.mul(d, x)), 48);
      v128.store(at, f64x2.sub(v128.load(at, 64), f64x2.mul(e, x)), 64);
      v128.store(at, f64x2.sub(v128.load(at, 80), f64x2.mul(f, x)), 80);
      v128.store(at, f64x2.sub(v128.load(at, 96), f64x2.mul(g, x)), 96);
      v128.store(at, f64x2.sub(v128.load(at, 112), f64x2.mul(h, x)), 112);
    }
  }
}

export function dots(
  out: usize,
  step: usize,
  matrix: usize,
  stride: usize,
  rows: usize,
  vector: usize,
  length: usize,
): void {
  const p = v128.load(0);
  const inverse = v128.load(16);
  out <<= 4;
  step <<= 4;
  matrix <<= 4;
  stride <<= 4;
  vector <<= 4;
  const end = vector + (length << 4);
  for (; rows >= 4; rows -= 4, matrix += 4 * stride, out += 4 * step) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = vector, row = matrix; at < end; ) {
      for (const stop = min(end, at + (RUN << 4)); at < stop; at += 16, row += 16) {
        const x = v128.load(at);
        a = f64x2.add(a, f64x2.mul(x, v128.load(row)));
        b = f64x2.add(b, f64x2.mul(x, v128.load(row + stride)));
        c = f64x2.add(c, f64x2.mul(x, v128.load(row + 2 * stride)));
        d = f64x2.add(d, f64x2.mul(x, v128.load(row + 3 * stride)));
      }
      a = reduce(a, p, inverse);
      b = reduce(b, p, inverse);
      c = reduce(c, p, inverse);
      d = reduce(d, p, inverse);
    }
    v128.store(out, a);
    v128.store(out + step, b);
    v128.store(out + 2 * step, c);
    v128.store(out + 3 * step, d);
  }
  for (; rows; rows--, matrix += stride, out += step) {
    let a = f64x2.splat(0);
    for (let at = vector, row = matrix; at < end; a = reduce(a, p, inverse))
      for (const stop = min(end, at + (RUN << 4)); at < stop; at += 16, row += 16)
        a = f64x2.add(a, f64x2.mul(v128.load(at), v128.load(row)));
    v128.store(out, a);
  }
}

export function combine(
  out: usize,
  x: usize,
  y: usize,
  a0: f64,
  a1: f64,
  z: usize,
  b0: f64,
  b1: f64,
  count: usize,
): void {
  const p = v128.load(0);
  const inverse = v128.load(16);
  const a = f64x2(a0, a1);
  const b = f64x2(b0, b1);
  for (out <<= 4, x <<= 4, y <<= 4, z <<= 4; count; count--, out += 16, x += 16, y += 16, z += 16) {
    const sum = f64x2.add(f64x2.add(v128.load(x), f64x2.mul(a, v128.load(y))), f64x2.mul(b, v128.load(z)));
    v128.store(out, reduce(sum, p, inverse));
  }
}

export function multiplyAdd(out: usize, x: usize, xStep: usize, y: usize, z: usize, zStep: usize, count: usize): void {
  const p = v128.load(0);
  const inverse = v128.load(16);
  xStep <<= 4;
  zStep <<= 4;
  for (out <<= 4, x <<= 4, y <<= 4, z <<= 4; count; count--, out += 16, x += xStep, y += 16, z += zStep)
    v128.store(out, reduce(f64x2.add(f64x2.mul(v128.load(x), v128.load(y)), v128.load(z)), p, inverse));
}

export function gather(out: usize, step: usize, source: usize, indices: usize, count: usize): void {
  for (out <<= 4, indices <<= 2; count; count--, out += step << 4, indices += 4)
    v128.store(out, v128.load((source + integerAt(indices)) << 4));
}

export function countNonzero(at: usize, count: usize): i32 {
  let found = 0;
  for (at <<= 4; count; count--, at += 16) found += <i32>v128.any_true(f64x2.ne(v128.load(at), f64x2.splat(0)));
  return found;
}
