// Proves by how much the multiplicities of the solutions exceed 1 in all, at the least.
// Proof: docs/proofs/systems.md#multiple-solutions.
import type { Budget, KernelName } from "@topo/control";
import type { Polynomial } from "@topo/polynomial";
import { Monomials } from "../f4/monomials";
import { toSparse, type Sparse } from "../f4/sparse";
import { holdsAll, liftBasis } from "../lifting";
import { jacobianMinors } from "../minors";
import { staircaseOf } from "./multiplication";

/**
 * A lower bound on the dimension of the quotient ring by the equations and their Jacobian determinant. Undefined unless
 * there are as many equations as unknowns.
 */
export function provedExcess(
  equations: readonly Polynomial[],
  kernel: KernelName | undefined,
  budget: Budget,
): number | undefined {
  const { length } = equations[0].variables;
  if (equations.length !== length) return undefined;
  const table = new Monomials([length]);
  const inputs = [...equations, ...jacobianMinors([], equations, length, budget)].map((p) => toSparse(table, p));
  const settings = { proof: false, kernel, budget };
  const basis = liftBasis(table, inputs, settings) as Sparse[];
  const leads = basis.map(({ monomials }) => monomials[0]);
  return holdsAll(table, basis, inputs, settings) ? staircaseOf(table, leads, budget)?.length : undefined;
}
