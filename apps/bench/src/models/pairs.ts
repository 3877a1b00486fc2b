// Benchmark `patches`: pairs of patches beside Open CASCADE's `GeomAPI_IntSS`, with the transversal ones apart.
import { readCases } from "../cases";
import { noise, sheet } from "../families";
import type { Settings } from "../timing";
import type { Job } from "./answers";
import { conclude, contest } from "./contest";

/** The pairs in general position. The other cases are tangent, nearly so, or share a border. */
const TRANSVERSAL = /^(?:chau-[12]$|random-|sphere-cylinder|torus-torus|pair-)/;

const generatePairs = (): Job[] =>
  [2, 2, 3, 3, 3, 3].map((degree, i) => {
    const next = noise(100 + i);
    return {
      id: `pair-${i}`,
      problem: { kind: "intersection", patches: [sheet(degree, i % 2, next), sheet(degree, i % 2, next)] },
    };
  });

export function benchPairs(settings: Settings): void {
  const given = readCases(settings.cases, "patches", /./)?.flatMap(({ id, problem, expect }): Job[] =>
    problem.kind === "intersection"
      ? [{ id, problem, expect: expect?.betti && { components: expect.betti[0], loops: expect.betti[1] } }]
      : [],
  );
  const rows = contest("Pairs of patches", "occ", given ?? generatePairs(), settings);
  const transversal = rows.filter(({ id }) => TRANSVERSAL.test(id));
  conclude("transversal pairs", transversal);
  if (transversal.length < rows.length) conclude("all pairs", rows);
}
