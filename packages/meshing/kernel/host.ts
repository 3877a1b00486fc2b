// What the kernel asks of its caller, src/kernel/instance.ts. Each may throw, which ends the kernel's work.

export declare function spend(work: f64): void;
export declare function isRunningOut(): bool;
/** `Guide.goesOn`. */
export declare function goesOn(cells: i32, leaves: i32, fraction: f64): bool;
/** `Guide.enclose`. It writes the coefficients and gives their error, or −1. */
export declare function enclose(factor: i32, cell: StaticArray<i32>, at: i32): f64;
