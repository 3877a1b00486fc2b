// Reads and writes two doubles at once, one in each lane. Addresses count bytes.
// `Adjacent` is `i32` where the two lie side by side, and `f32` where they are `gap` apart.

export function get<Adjacent>(at: usize, gap: usize): v128 {
  return isInteger<Adjacent>() ? v128.load(at) : v128.load64_lane(at + gap, v128.load64_zero(at), 1);
}

export function put<Adjacent>(at: usize, gap: usize, x: v128): void {
  if (isInteger<Adjacent>()) v128.store(at, x);
  else {
    v128.store64_lane(at, x, 0);
    v128.store64_lane(at + gap, x, 1);
  }
}

/** Writes the range of both lanes to the first two doubles. */
export function report(least: v128, most: v128): void {
  store<f64>(0, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)) + 0);
  store<f64>(8, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)) + 0);
}
