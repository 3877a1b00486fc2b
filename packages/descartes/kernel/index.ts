// The SIMD kernel for isolating roots, in AssemblyScript. Addresses count doubles, and a vector is a pair of them.
// `src/exact/scalar-kernel.ts` has the same loops in JavaScript, and says what each does.

const LIMB: f64 = 17592186044416.0;

export function toBernstein(at: usize, size: usize): void {
  const one = f64x2.splat(1);
  const end = (at << 3) + (size << 4);
  for (let degree: usize = 1; degree < size; degree++) {
    const first = end - (degree << 4);
    const term = v128.load(first - 16);
    const inverse = f64x2.splat(1 / <f64>degree);
    for (let i = first, k = one; i < end; i += 16, k = f64x2.add(k, one))
      v128.store(i, f64x2.add(f64x2.mul(f64x2.mul(k, inverse), v128.load(i)), term));
  }
}

export function halve(at: usize, size: usize): void {
  const half = f64x2.splat(0.5);
  const quarter = f64x2.splat(0.25);
  const first = at << 3;
  let low = first + (size << 4);
  let last = low - 16;
  for (; last > first; last -= 32, low += 32) {
    let value = v128.load(first, 16);
    let sum = f64x2.add(v128.load(first), value);
    v128.store(low, v128.load(first));
    v128.store(low, f64x2.mul(sum, half), 16);
    for (let i = first; i < last - 16; i += 16) {
      const next = v128.load(i, 32);
      const nextSum = f64x2.add(value, next);
      v128.store(i, f64x2.mul(f64x2.add(sum, nextSum), quarter));
      value = next;
      sum = nextSum;
    }
    v128.store(last - 16, f64x2.mul(sum, half));
    if (last == first + 16) return;
  }
  v128.store(low, v128.load(first));
}

/** Stores a pair of limbs less what they carry, and with what is carried to them. */
function settle(at: usize, carries: usize, sum: v128, limb: v128, inverse: v128): void {
  const carry = f64x2.nearest(f64x2.mul(sum, inverse));
  const taken = v128.shuffle<f64>(v128.load(carries), carry, 1, 2);
  v128.store(at, f64x2.add(f64x2.sub(sum, f64x2.mul(carry, limb)), taken));
  v128.store(carries, carry);
}

/** Multiplies by (1 + t)⁸ from `last` down to `first`. The eight lowest places are added to, and are not read as factors. */
function sweep(row: usize, carries: usize, first: usize, last: usize): void {
  const limb = f64x2.splat(LIMB);
  const inverse = f64x2.splat(1 / LIMB);
  const zero = f64x2.splat(0);
  let a = zero,
    b = zero,
    c = zero,
    d = zero,
    e = zero,
    f = zero,
    g = zero,
    h = zero;
  let i = last + 16;
  // Two places at a time, so that the sums change registers and none is moved.
  for (; i >= first + 160; i -= 32) {
    const x = v128.load(row + i - 16);
    const xa = f64x2.add(x, a);
    a = v128.load(row + i - 32);
    const xb = f64x2.add(xa, b);
    b = f64x2.add(a, x);
    const xc = f64x2.add(xb, c);
    c = f64x2.add(b, xa);
    const xd = f64x2.add(xc, d);
    d = f64x2.add(c, xb);
    const xe = f64x2.add(xd, e);
    e = f64x2.add(d, xc);
    const xf = f64x2.add(xe, f);
    f = f64x2.add(e, xd);
    const xg = f64x2.add(xf, g);
    g = f64x2.add(f, xe);
    const xh = f64x2.add(xg, h);
    h = f64x2.add(g, xf);
    inline.always(settle(row + i - 16, carries + i - 16, xh, limb, inverse));
    inline.always(settle(row + i - 32, carries + i - 32, f64x2.add(h, xg), limb, inverse));
  }
  while (i > first) {
    i -= 16;
    const own = v128.load(row + i);
    const isFactor = i >= first + 128;
    const x = isFactor ? own : zero;
    const xa = f64x2.add(x, a);
    const xb = f64x2.add(xa, b);
    const xc = f64x2.add(xb, c);
    const xd = f64x2.add(xc, d);
    const xe = f64x2.add(xd, e);
    const xf = f64x2.add(xe, f);
    const xg = f64x2.add(xf, g);
    const xh = f64x2.add(xg, h);
    a = x;
    b = xa;
    c = xb;
    d = xc;
    e = xd;
    f = xe;
    g = xf;
    h = xg;
    inline.always(settle(row + i, carries + i, isFactor ? xh : f64x2.add(xh, own), limb, inverse));
  }
}

export function shiftBlock(at: usize, size: usize, from: usize, lowest: usize, rows: usize): i32 {
  const carries = at << 3;
  const first = from << 4;
  const head = first + 112;
  let reach = head;
  let work = 0;
  for (let r = lowest; r < rows; r++) {
    const row = carries + (((r + 1) * size) << 4);
    const extent = carries + (((rows + 1) * size) << 4) + (r << 3);
    for (let start = head; start > first; start -= 16)
      for (let i = row + start - 16; i < row + head; i += 16) v128.store(i, f64x2.add(v128.load(i), v128.load(i, 16)));
    let last = max(reach, (<usize>load<f64>(extent)) << 4);
    sweep(row, carries, first, last);
    work += <i32>((last - first) >> 4);
    for (reach = last; reach > head && load<f64>(carries + reach, 8) == 0; ) reach -= 16;
    while (last > first && load<f64>(row + last) == 0 && load<f64>(row + last, 8) == 0) last -= 16;
    store<f64>(extent, <f64>(last >> 4));
  }
  return work;
}
