import { TopoError } from "./error";

export interface Progress {
  /** What is being done, such as "subdividing". */
  stage: string;
  /** An estimate of how much of the stage is done, from 0 to 1; absent where there is none. */
  fraction?: number;
}

export interface BudgetOptions {
  /** Time for the whole call; 45 by default. Subdivision returns what it has proved by then. */
  seconds?: number;
  /** An `AbortSignal`, or any object with `aborted`, such as a getter on shared memory. It is polled. */
  signal?: { readonly aborted: boolean };
  /** Called at the start of each stage, and about twenty times a second within it. */
  onProgress?: (progress: Progress) => void;
  /** Spend the budget of an enclosing call in place of the three above. */
  budget?: Budget;
  /** @internal */
  spreader?: Spreader;
}

/** @internal Gives what other threads have found for some independent tasks: null for one that failed, and holes for the rest. */
export type Spreader = (name: string, count: number, task: (index: number) => unknown) => unknown[];

const DEFAULT_SECONDS = 45;
/** Work between two looks at the clock. A unit is very roughly 100 ns. */
const POLL_WORK = 2000;
const REPORT_MS = 50;
/** The rest of the time is kept for putting together what has been proved. */
const SEARCH_SHARE = 0.7;

function collect<T>(
  known: readonly (T | null)[],
  count: number,
  task: (index: number) => T | undefined,
): T[] | undefined {
  if (known.includes(null)) return undefined;
  const results: T[] = [];
  for (let index = 0; index < count; index++) {
    const result = known[index] ?? task(index);
    if (!result) return undefined;
    results.push(result);
  }
  return results;
}

/** The time one call may take, and its line back to the caller. Every loop of unbounded length spends from one. */
export class Budget {
  /** How much of the current stage is done; it goes out with the next report. */
  fraction: number | undefined;
  #stage = "starting";
  #work = 0;
  #start = performance.now();
  #elapsed = 0;
  #reported = 0;

  private constructor(
    private readonly milliseconds: number,
    private readonly options: BudgetOptions,
    /** The caller's own figure, for the message. */
    private readonly total = milliseconds,
    /** What all the parts of one budget know of its tasks: `done` is the share of them that is. */
    private readonly shared: { isSpreading?: boolean; done?: number; scope?: string } = {},
  ) {}

  static from(options: BudgetOptions = {}): Budget {
    if (options.budget) return options.budget;
    const { seconds = DEFAULT_SECONDS } = options;
    if (typeof seconds !== "number" || !(seconds > 0))
      throw new TopoError("invalid-problem", "`seconds` must be a positive number");
    return new Budget(1000 * seconds, options);
  }

  /** Whether a search that can stop early should. */
  get runningOut(): boolean {
    return this.#elapsed > SEARCH_SHARE * this.milliseconds;
  }

  /** @internal At least a millisecond. */
  get secondsLeft(): number {
    return Math.max(1, this.milliseconds - performance.now() + this.#start) / 1000;
  }

  /** Names the stage that starts now. */
  begin(stage: string): void {
    this.#stage = stage;
    this.fraction = undefined;
    this.#reported = -Infinity;
    this.#poll();
  }

  /** Accounts for work done. Throws `cancelled`, or `too-large` once the time is up. */
  spend(work = 1): void {
    if ((this.#work += work) >= POLL_WORK) this.#poll();
  }

  /** A budget of the time that is left, or a share of it. Its searches count from now. */
  rest(share = 1): Budget {
    this.#poll();
    return new Budget(share * (this.milliseconds - this.#elapsed), this.options, this.total, this.shared);
  }

  /** Runs `task` on a share of the time that is left, and gives undefined where it proves too large for that. */
  attempt<T>(share: number, task: (budget: Budget) => T): T | undefined {
    const part = this.rest(share);
    try {
      return task(part);
    } catch (error) {
      if (error instanceof TopoError && error.code === "too-large") return undefined;
      throw error;
    }
  }

  /** @internal Adds to the name of every set of tasks. */
  scope(name: string): void {
    this.shared.scope = name;
  }

  /** @internal The results of independent tasks, which must be plain data; undefined if any task gives that. Progress is theirs. */
  spread<T extends object>(name: string, count: number, task: (index: number) => T | undefined): T[] | undefined {
    const { shared } = this;
    // Tasks within a task are not shared, so a name stands for one set in a call.
    if (shared.isSpreading) return collect([], count, task);
    const counted = (index: number): T | undefined => {
      if (count > 1) shared.done = index / count;
      return task(index);
    };
    shared.isSpreading = true;
    try {
      const known = count > 1 ? this.options.spreader?.(name + (shared.scope ?? ""), count, counted) : [];
      return collect((known ?? []) as (T | null)[], count, counted);
    } finally {
      [shared.isSpreading, shared.done] = [false, undefined];
    }
  }

  #poll(): void {
    this.#work = 0;
    this.#elapsed = performance.now() - this.#start;
    const { onProgress, signal } = this.options;
    if (onProgress && this.#elapsed - this.#reported >= REPORT_MS) {
      this.#reported = this.#elapsed;
      onProgress({ stage: this.#stage, fraction: this.shared.done ?? this.fraction });
    }
    if (signal?.aborted) throw new TopoError("cancelled", "the computation was cancelled");
    if (this.#elapsed > this.milliseconds) {
      const seconds = Number((this.total / 1000).toPrecision(3));
      throw new TopoError("too-large", `the budget of ${seconds} s ran out while ${this.#stage}`);
    }
  }
}
