// Benchmark `strategies`: the five strategies for systems, after the table in Alberti and Mourrain §2.4.
import { solve, type Problem } from "@topo/topo";
import { figure, table, twoPasses, type Settings } from "./timing";

const STRATEGIES: Problem["strategy"][] = ["sbd", "rd", "sbds", "rds", "rdl"];

const chebyshev12 = (x: string): string =>
  `(2048${x}^12 - 6144${x}^10 + 6912${x}^8 - 3584${x}^6 + 840${x}^4 - 72${x}^2 + 1)`;
const chebyshev8 = (x: string): string => `(128${x}^8 - 256${x}^6 + 160${x}^4 - 32${x}^2 + 1)`;

/** The second curve is f + h. They touch where f meets a double factor of h, and nearly do where it is split. */
const SYSTEMS = [
  {
    name: "(12,12), tangent",
    f: `${chebyshev12("x")} + 2${chebyshev12("y")} + x^12 y^12 - 1/3`,
    h: "40 (3x - 2y - 1/5)^2 (x^2 + y^2 + 1/2)",
  },
  {
    name: "(8,8), nearly tangent",
    f: `${chebyshev8("x")} ${chebyshev8("y")} - x y - 1/7`,
    h: "10 ((x^2 + 2y^2 - 4/5)^2 - 1e-6)",
  },
];

export function benchStrategies({ quick }: Settings): void {
  for (const { name, f, h } of quick ? SYSTEMS.slice(1) : SYSTEMS) {
    const results: ReturnType<typeof solve>[] = [];
    const times = twoPasses(
      STRATEGIES.map(
        (strategy, i) => () => (results[i] = solve([f, `${f} + ${h}`], { box: [-1, 1], epsilon: "1e-6", strategy })),
      ),
    );
    table(
      `Strategies on a system of bidegree ${name}, down to boxes of 1e-6.`,
      ["strategy", "iterations", "subdivisions", "simple", "boxes", "ms", "sbd ÷ iterations"],
      results.map(({ stats, vertices, unproved }, i) => [
        ...[
          STRATEGIES[i],
          stats.iterations,
          stats.subdivisions,
          vertices.length - unproved.length,
          unproved.length,
        ].map(String),
        figure(times[i]),
        `${figure(results[0].stats.iterations / stats.iterations)}×`,
      ]),
    );
  }
}
