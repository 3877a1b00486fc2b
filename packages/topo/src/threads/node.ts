import type { Order, Report, Thread } from "./protocol";

interface NodePort<In, Out> {
  on(event: "message", listener: (message: In) => void): void;
  on(event: "error", listener: (error: Error) => void): void;
  postMessage(message: Out): void;
}

export interface NodeThreads {
  Worker: new (url: URL) => Thread & NodePort<Report, Order> & Record<"ref" | "unref", () => void>;
  parentPort: NodePort<Order, Report> | null;
}

/** Asked for at run time, so that a bundler for the browser sees no import. */
export const builtin = <T>(name: string): T | undefined =>
  (globalThis as { process?: { getBuiltinModule?(name: string): unknown } }).process?.getBuiltinModule?.(name) as
    | T
    | undefined;
