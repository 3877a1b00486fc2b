// The critical pairs that a growing basis must still reduce, after Gebauer and Möller's criteria.
import type { Monomials } from "./monomials";

/** Two polynomials by their numbers, and the lcm of their leading monomials. */
export interface Pair {
  first: number;
  second: number;
  lcm: number;
}

export class Pairs {
  waiting: Pair[] = [];
  /** The polynomials whose leading monomials are minimal. */
  readonly active: number[] = [];
  readonly #leads: number[] = [];

  constructor(private readonly table: Monomials) {}

  /** Takes in polynomial number `index`. No active leading monomial may divide its own. */
  add(index: number, lead: number): void {
    const { table, waiting, active } = this;
    const { degrees } = table;
    const leads = this.#leads;
    while (leads.length <= index) leads.push(0);
    leads[index] = lead;
    let count = 0;
    for (let i = 0; i < waiting.length; i++) {
      const { first, second, lcm } = waiting[i];
      if (!table.divides(lead, lcm) || table.lcm(leads[first], lead) === lcm || table.lcm(leads[second], lead) === lcm)
        waiting[count++] = waiting[i];
    }
    waiting.length = count;

    // Of the new pairs, one is kept for each minimal lcm: a coprime one if there is any, which then needs no reducing.
    const minimal: Pair[] = [];
    const unit = table.firstVariable(lead);
    for (let i = (count = 0); i < active.length; i++) {
      const first = active[i];
      const other = unit < table.units ? table.firstVariable(leads[first]) : unit;
      if (other !== unit && other < table.units) {
        active[count++] = first;
        continue;
      }
      const lcm = table.lcm(leads[first], lead);
      if (lcm !== leads[first]) active[count++] = first;
      let k = 0;
      while (k < minimal.length && !table.divides(minimal[k].lcm, lcm)) k++;
      const isCoprime = degrees[lcm] === degrees[leads[first]] + degrees[lead];
      if (k < minimal.length && !(isCoprime && minimal[k].lcm === lcm)) continue;
      let kept = 0;
      for (k = 0; k < minimal.length; k++) if (!table.divides(lcm, minimal[k].lcm)) minimal[kept++] = minimal[k];
      while (minimal.length > kept) minimal.pop();
      minimal.push({ first, second: index, lcm });
    }
    for (let k = 0; k < minimal.length; k++)
      if (degrees[minimal[k].lcm] < degrees[leads[minimal[k].first]] + degrees[lead]) waiting.push(minimal[k]);
    while (active.length > count) active.pop();
    active.push(index);
  }
}
