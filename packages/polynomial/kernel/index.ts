// The SIMD kernel for arithmetic modulo a prime, in AssemblyScript. Addresses count doubles.
// `src/modular/modular-kernel.ts` has the same loops in JavaScript, and says what each does.

function reduce(x: v128, p: v128, inverse: v128): v128 {
  return f64x2.sub(x, f64x2.mul(p, f64x2.nearest(f64x2.mul(x, inverse))));
}

export function addScaled(y: usize, x: usize, count: usize, factor: f64, prime: f64): void {
  const c = f64x2.splat(factor);
  const p = f64x2.splat(prime);
  const inverse = f64x2.splat(1 / prime);
  y <<= 3;
  x <<= 3;
  for (const end = y + ((count & ~1) << 3); y < end; y += 16, x += 16)
    v128.store(y, reduce(f64x2.add(v128.load(y), f64x2.mul(c, v128.load(x))), p, inverse));
  if (count & 1) {
    const sum = f64x2.add(v128.load64_zero(y), f64x2.mul(c, v128.load64_zero(x)));
    v128.store64_lane(y, reduce(sum, p, inverse), 0);
  }
}

function times(a: v128, b: v128, p: v128, inverse: v128): v128 {
  return reduce(f64x2.mul(a, b), p, inverse);
}

export function addTwoScaled(y: usize, x: usize, count: usize, factor: f64, below: f64, prime: f64): void {
  const c = f64x2.splat(factor);
  const d = f64x2.splat(below);
  const p = f64x2.splat(prime);
  const inverse = f64x2.splat(1 / prime);
  y <<= 3;
  x <<= 3;
  for (const end = y + ((count & ~1) << 3); y < end; y += 16, x += 16) {
    const sum = f64x2.add(f64x2.mul(c, v128.load(x, 8)), f64x2.mul(d, v128.load(x)));
    v128.store(y, reduce(f64x2.add(v128.load(y), sum), p, inverse));
  }
  if (count & 1) {
    const sum = f64x2.add(f64x2.mul(c, v128.load64_zero(x, 8)), f64x2.mul(d, v128.load64_zero(x)));
    v128.store64_lane(y, reduce(f64x2.add(v128.load64_zero(y), sum), p, inverse), 0);
  }
}

export function fillPowers(table: usize, bases: usize, rows: usize, width: usize, prime: f64): void {
  const p = f64x2.splat(prime);
  const inverse = f64x2.splat(1 / prime);
  const size = width << 3;
  for (let at = table << 3, end = at + (rows - 1) * size; at < end; at += size)
    for (let j: usize = 0; j < size; j += 16)
      v128.store(at + size + j, times(v128.load(at + j), v128.load((bases << 3) + j), p, inverse));
}

export function multiplyMatrices(
  c: usize,
  a: usize,
  b: usize,
  rows: usize,
  inner: usize,
  width: usize,
  prime: f64,
): void {
  const p = f64x2.splat(prime);
  const inverse = f64x2.splat(1 / prime);
  const size = width << 3;
  for (let i: usize = 0; i < rows; i++)
    for (let j: usize = 0; j < size; j += 64) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let from = (b << 3) + j;
      for (let at = (a + i * inner) << 3, end = at + (inner << 3); at < end; ) {
        for (let terms = 0; terms < 3 && at < end; at += 8, from += size) {
          if (load<f64>(at) == 0) continue;
          const factor = v128.load64_splat(at);
          s0 = f64x2.add(s0, f64x2.mul(factor, v128.load(from)));
          s1 = f64x2.add(s1, f64x2.mul(factor, v128.load(from, 16)));
          s2 = f64x2.add(s2, f64x2.mul(factor, v128.load(from, 32)));
          s3 = f64x2.add(s3, f64x2.mul(factor, v128.load(from, 48)));
          terms++;
        }
        s0 = reduce(s0, p, inverse);
        s1 = reduce(s1, p, inverse);
        s2 = reduce(s2, p, inverse);
        s3 = reduce(s3, p, inverse);
      }
      const to = (c << 3) + i * size + j;
      v128.store(to, s0);
      v128.store(to, s1, 16);
      v128.store(to, s2, 32);
      v128.store(to, s3, 48);
    }
}

/** Two subresultants at once, in bytes. A lane whose leading coefficient vanishes alone gets a divisor of zero. */
function subresultantPair(out: usize, a: usize, b: usize, m: i32, n: i32, k: i32, prime: f64): void {
  const p = f64x2.splat(prime);
  const inverse = f64x2.splat(1 / prime);
  const zero = f64x2.splat(0);
  let factor = f64x2.splat(1);
  let divisor = factor;
  // The product of the leads so far. Each divides the result once for every degree that is still to go.
  let leads = factor;
  let sign = 0;
  while (m > k && n > k) {
    if (m < n) {
      const at = a;
      const degree = m;
      a = b;
      b = at;
      m = n;
      n = degree;
      sign ^= (m - k) & (n - k);
    }
    const lead = v128.load(b + (n << 4));
    const top = v128.load(a + (m << 4));
    const least = n;
    if (!v128.any_true(f64x2.ne(lead, zero))) {
      factor = times(factor, top, p, inverse);
      n--;
    } else if (m == n + 1) {
      const square = times(lead, lead, p, inverse);
      const high = times(lead, top, p, inverse);
      let next = v128.load(b + ((n - 1) << 4));
      const low = reduce(f64x2.sub(f64x2.mul(lead, v128.load(a + (n << 4))), f64x2.mul(top, next)), p, inverse);
      for (let to = a + ((n - 1) << 4), from = b + ((n - 2) << 4); to > a; to -= 16, from -= 16) {
        const own = f64x2.sub(f64x2.mul(square, v128.load(to)), f64x2.mul(low, next));
        next = v128.load(from);
        v128.store(to, reduce(f64x2.sub(own, f64x2.mul(high, next)), p, inverse));
      }
      v128.store(a, reduce(f64x2.sub(f64x2.mul(square, v128.load(a)), f64x2.mul(low, next)), p, inverse));
      leads = times(leads, square, p, inverse);
      m -= 2;
    } else {
      for (let i = m - 1, j = n - 1; i >= 0; i--, j--) {
        const part = j < 0 ? zero : f64x2.mul(top, v128.load(b + (j << 4)));
        v128.store(a + (i << 4), reduce(f64x2.sub(f64x2.mul(lead, v128.load(a + (i << 4))), part), p, inverse));
      }
      leads = times(leads, lead, p, inverse);
      sign ^= n - k;
      m--;
    }
    if (min(m, n) < least && least > k + 1) divisor = times(divisor, leads, p, inverse);
  }
  const rest = m == k ? a : b;
  for (let i = (m == k ? n : m) - k - 1; i > 0; i--) factor = times(factor, v128.load(rest + (k << 4)), p, inverse);
  if (sign & 1) factor = f64x2.neg(factor);
  for (let i = 0; i <= k; i++) v128.store(out + (i << 4), times(v128.load(rest + (i << 4)), factor, p, inverse));
  v128.store(out + ((k + 1) << 4), divisor);
}

export function subresultants(
  out: usize,
  rows: usize,
  width: usize,
  m: i32,
  n: i32,
  k: i32,
  work: usize,
  prime: f64,
): void {
  const size = width << 3;
  const a = work << 3;
  const b = a + ((m + 1) << 4);
  const found = b + ((n + 1) << 4);
  for (let j: usize = 0; j < size; j += 16) {
    const from = (rows << 3) + j;
    const to = (out << 3) + j;
    for (let i = 0; i < m + n + 2; i++) v128.store(a + (i << 4), v128.load(from + i * size));
    subresultantPair(found, a, b, m, n, k, prime);
    for (let i = 0; i <= k + 1; i++) v128.store(to + i * size, v128.load(found + (i << 4)));
    for (let lane: usize = 0; lane < 16; lane += 8) {
      if (load<f64>(to + lane + (k + 1) * size) != 0) continue;
      for (let i = 0; i < m + n + 2; i++) v128.store(a + (i << 4), v128.load64_splat(from + lane + i * size));
      subresultantPair(found, a, b, m, n, k, prime);
      for (let i = 0; i <= k + 1; i++) store<f64>(to + lane + i * size, load<f64>(found + (i << 4)));
    }
  }
}

export function divideColumns(rows: usize, height: usize, width: usize, work: usize, prime: f64): void {
  const p = f64x2.splat(prime);
  const inverse = f64x2.splat(1 / prime);
  const size = width << 3;
  const divisors = (rows << 3) + height * size;
  let product = f64x2.splat(1);
  for (let j: usize = 0; j < size; j += 16) {
    v128.store((work << 3) + j, product);
    product = times(product, v128.load(divisors + j), p, inverse);
  }
  let reciprocal = f64x2.splat(1);
  for (let power = <i32>prime - 2; power; power >>= 1, product = times(product, product, p, inverse))
    if (power & 1) reciprocal = times(reciprocal, product, p, inverse);
  for (let j = <i32>size - 16; j >= 0; j -= 16) {
    const own = times(reciprocal, v128.load((work << 3) + j), p, inverse);
    for (let at = (rows << 3) + j; at < divisors; at += size) v128.store(at, times(v128.load(at), own, p, inverse));
    reciprocal = times(reciprocal, v128.load(divisors + j), p, inverse);
  }
}
