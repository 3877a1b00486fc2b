// Benchmark `kernels`: one de Casteljau split on the SIMD and scalar kernels, beside a textbook loop.
import { Pool, type Shape } from "@topo/bernstein";
import { figure, meanTimes, table, type Settings } from "./timing";

/** De Casteljau's algorithm as a textbook has it, on typed arrays that are allocated once. */
function plainSplit({ degrees, strides, size }: Shape): () => void {
  const source = Float64Array.from({ length: size }, (_, i) => Math.sin(i));
  const [low, high, row] = [size, size, Math.max(...degrees) + 1].map((length) => new Float64Array(length));
  return () => {
    for (let axis = 0; axis < degrees.length; axis++) {
      const n = degrees[axis];
      const step = strides[axis];
      for (let base = 0; base < size; base += (n + 1) * step)
        for (let at = base; at < base + step; at++) {
          for (let i = 0; i <= n; i++) row[i] = source[at + i * step];
          for (let level = 0; level <= n; level++) {
            low[at + level * step] = row[0];
            high[at + (n - level) * step] = row[n - level];
            for (let i = 0; i < n - level; i++) row[i] = (row[i] + row[i + 1]) * 0.5;
          }
        }
    }
  };
}

function pooledSplit(shape: Shape): () => void {
  const [source, low, high] = [0, 1, 2].map(() => shape.allocate().fill(Math.sin, 0));
  return () => {
    for (let axis = 0; axis < shape.degrees.length; axis++) source.split(axis, 0.5, low, high);
  };
}

export function benchKernels({ quick }: Settings): void {
  const milliseconds = quick ? 0 : 3000;
  const rows = [
    [6, 6, 6],
    [44, 44],
  ].map((degrees) => {
    const [plain, scalar, simd] = Pool.use((fast) =>
      Pool.use(
        (slow) =>
          meanTimes(
            [plainSplit(slow.shape(degrees)), pooledSplit(slow.shape(degrees)), pooledSplit(fast.shape(degrees))],
            milliseconds,
          ),
        "js",
      ),
    );
    return [
      degrees.map((n) => n + 1).join("×"),
      ...[plain, scalar, simd].map((time) => figure((1000 * time) / degrees.length)),
      `${figure(plain / simd)}×`,
    ];
  });
  table(
    "One split, in µs. Ours also bound the error and range of both halves.",
    ["tensor", "plain loop", "scalar", "SIMD", "plain ÷ SIMD"],
    rows,
  );
}
