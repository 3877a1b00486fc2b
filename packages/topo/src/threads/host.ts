import type { Order, Report, Thread } from "./protocol";

interface NodePort<In, Out> {
  on(event: "message", listener: (message: In) => void): void;
  on(event: "error", listener: (error: Error) => void): void;
  postMessage(message: Out): void;
}

interface NodeThreads {
  Worker: new (url: URL) => Thread & NodePort<Report, Order> & Record<"ref" | "unref", () => void>;
  parentPort: NodePort<Order, Report> | null;
}

/** Asked for at run time, so that a bundler for the browser sees no import. */
const builtin = <T>(name: string): T | undefined =>
  (globalThis as { process?: { getBuiltinModule?(name: string): unknown } }).process?.getBuiltinModule?.(name) as
    | T
    | undefined;

export const coreCount = (): number =>
  builtin<{ availableParallelism(): number }>("os")?.availableParallelism() ??
  globalThis.navigator?.hardwareConcurrency ??
  1;

/** A worker, and where its reports go. One that nobody listens to does not keep a program alive. */
export interface Hand {
  thread: Thread;
  listen(listener: ((report: Report) => void) | undefined): void;
}

export function hire(): Hand {
  let listener: ((report: Report) => void) | undefined;
  const fail = ({ message = "a worker could not start" }: { message?: string }): void =>
    listener?.({ error: { message } });
  const node = builtin<NodeThreads>("worker_threads");
  if (!node) {
    const thread = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    thread.onmessage = ({ data }) => listener?.(data);
    thread.onerror = fail;
    return { thread, listen: (next) => (listener = next) };
  }
  const thread = new node.Worker(new URL("./worker.js", import.meta.url));
  thread.on("message", (report) => listener?.(report));
  thread.on("error", fail);
  return { thread, listen: (next) => ((listener = next) ? thread.ref() : thread.unref()) };
}

/** In a worker: takes orders. */
export function serve(obey: (order: Order, report: (report: Report) => void) => void): void {
  const port = builtin<NodeThreads>("worker_threads")?.parentPort;
  if (port) port.on("message", (order) => obey(order, (report) => port.postMessage(report)));
  else globalThis.onmessage = ({ data }) => obey(data, (report) => globalThis.postMessage(report));
}
