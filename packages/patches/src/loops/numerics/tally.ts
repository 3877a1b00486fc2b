// The counts that a method leaves in `stats`, which tell the paper's steps from Newton's. See docs/methods.md#counts.

export type Tally = Record<string, number>;

export function count(tally: Tally, name: string, more = 1): void {
  tally[name] = (tally[name] ?? 0) + more;
}
