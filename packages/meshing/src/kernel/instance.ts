// The compiled kernel on its own memory, and the moving of arrays to and from it. See docs/architecture.md#portable-code.
import type { Budget, KernelName } from "@topo/control";
import { KernelSet } from "@topo/control/internal";
import type { Guide } from "../grid/walk";
import { WASM } from "../wasm.generated";

/** The exports of kernel/index.ts. An array is its address. */
interface Exports {
  reset(): number;
  newInts(length: number): number;
  newReals(length: number): number;
  improve(...parts: (number | boolean)[]): void;
  walk(...parts: number[]): number;
}

/** 256 MiB, of which only what is used is ever touched. A task that needs more runs as JavaScript. */
const PAGES = 4096;
/** An instance that has touched more bytes than this is left to the garbage collector. */
const MOST_KEPT = 2 ** 25;

const compiled = /* @__PURE__ */ new KernelSet(WASM, () => undefined);
let idle: Instance | undefined;
let isDenied = false;

export class Instance {
  readonly exports: Exports;
  /** What the running task may call on. */
  budget!: Budget;
  guide!: Guide;
  readonly #buffer: ArrayBuffer;

  private constructor(module: WebAssembly.Module) {
    // It never grows: V8 slows every typed array in the program once any buffer has been detached.
    const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
    const data = new Float64Array((this.#buffer = memory.buffer));
    const host = {
      spend: (work: number) => this.budget.spend(work),
      isRunningOut: () => this.budget.runningOut,
      goesOn: (cells: number, leaves: number, fraction: number) => this.guide.goesOn(cells, leaves, fraction),
      enclose: (factor: number, cell: number, at: number): number => {
        const tensor = this.guide.enclose(factor, this.ints(cell));
        if (!tensor) return -1;
        data.set(tensor.coefficients, at);
        tensor.release();
        return tensor.error;
      },
    };
    this.exports = new WebAssembly.Instance(module, { env: { memory }, host }).exports as unknown as Exports;
  }

  /** Runs a task on an empty instance. Undefined where that is not asked for, cannot be had, or runs out of memory. */
  static use<T>(kernel: KernelName | undefined, task: (instance: Instance) => T): T | undefined {
    const instance = kernel === "js" ? undefined : (idle ?? Instance.#create());
    if (!instance) return undefined;
    idle = undefined;
    let isSound = true;
    try {
      return task(instance);
    } catch (error) {
      // The allocator traps where the memory is full.
      isSound = !(error instanceof WebAssembly.RuntimeError);
      if (isSound) throw error;
      return undefined;
    } finally {
      Object.assign(instance, { budget: undefined, guide: undefined });
      if (isSound && instance.exports.reset() <= MOST_KEPT) idle = instance;
    }
  }

  static #create(): Instance | undefined {
    const { module } = compiled;
    try {
      return module && !isDenied ? new Instance(module) : undefined;
    } catch {
      // A refusal of memory is slow, so none is asked for again.
      isDenied = true;
      return undefined;
    }
  }

  /** The address of a copy. */
  putInts(list: ArrayLike<number>): number {
    const address = this.exports.newInts(list.length);
    this.ints(address).set(list);
    return address;
  }

  putReals(list: ArrayLike<number>): number {
    const address = this.exports.newReals(list.length);
    this.reals(address).set(list);
    return address;
  }

  /** A view of the array at an address, valid while the task runs. */
  ints(address: number, length = this.#bytesAt(address) / 4): Int32Array {
    return new Int32Array(this.#buffer, address, length);
  }

  reals(address: number): Float64Array {
    return new Float64Array(this.#buffer, address, this.#bytesAt(address) / 8);
  }

  /** AssemblyScript keeps an object's size just before it. */
  #bytesAt(address: number): number {
    return new Int32Array(this.#buffer, address - 4, 1)[0];
  }
}
