// A largest set of variables in which no leading monomial is a product: its size is the dimension.
import type { Budget } from "@topo/control";

/** By their numbers; undefined where a leading monomial is 1. The rest is a least set that meets every leading monomial. */
export function largestIndependent(
  leads: readonly number[][],
  variables: number,
  budget: Budget,
): number[] | undefined {
  const supports = leads.map((lead) => [...lead.keys()].filter((i) => lead[i])).sort((a, b) => a.length - b.length);
  const isBound = Array<boolean>(variables).fill(false);
  const cover = (room: number): boolean => {
    budget.spend(supports.length);
    const missed = supports.find((support) => !support.some((i) => isBound[i]));
    if (!missed || !room) return !missed;
    for (const i of missed) {
      isBound[i] = true;
      if (cover(room - 1)) return true;
      isBound[i] = false;
    }
    return false;
  };
  for (let size = 0; size <= variables; size++) if (cover(size)) return [...isBound.keys()].filter((i) => !isBound[i]);
  return undefined;
}
