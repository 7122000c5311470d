// Runs jobs in a Web Worker, one at a time. A stale answer is dropped, and a stuck or trapped worker is replaced.

/** The core bounds its own work to far less, so a worker that takes this long is stuck. */
const PATIENCE_MS = 10_000;

export interface Job {
  name: string;
  request: unknown;
}

/** A line to the worker. Only its latest job is answered. */
export interface Channel {
  post(name: string, request: unknown): void;
}

type Listener = (answer: unknown) => void;

/** Shaped like the core's `Refusal`. */
function refusal(message: string): unknown {
  return { version: 1, kind: "error", errors: [{ message, location: null }] };
}

export class Engine {
  private worker: Promise<Worker> | undefined;
  private running: { listener: Listener; watchdog: number } | undefined;
  private readonly waiting = new Map<Listener, Job>();

  /** `load` gives the worker's script and its module. */
  constructor(private readonly load: () => Promise<[string, WebAssembly.Module]>) {}

  channel(listener: Listener): Channel {
    return {
      post: (name, request) => {
        this.waiting.set(listener, { name, request });
        this.next();
      },
    };
  }

  private next(): void {
    const [first] = this.waiting;
    if (this.running || !first) return;
    const [listener, job] = first;
    this.waiting.delete(listener);
    const running = { listener, watchdog: 0 };
    this.running = running;
    this.worker ??= this.start();
    this.worker.then(
      (worker) => {
        running.watchdog = window.setTimeout(
          () => this.running === running && this.fail("took too long"),
          PATIENCE_MS,
        );
        worker.postMessage(job);
      },
      () => this.fail("could not load its WebAssembly"),
    );
  }

  private async start(): Promise<Worker> {
    const [script, module] = await this.load();
    const worker = new Worker(script);
    worker.onmessage = ({ data }) => (data === null ? this.fail("failed") : this.finish(data));
    worker.onerror = () => this.fail("could not load its worker");
    worker.postMessage(module);
    return worker;
  }

  private fail(how: string): void {
    this.worker?.then(
      (worker) => worker.terminate(),
      () => {},
    );
    this.worker = undefined;
    this.finish(refusal(`The analysis ${how}. Your text is safe: edit it to try again.`));
  }

  private finish(answer: unknown): void {
    if (!this.running) return;
    const { listener, watchdog } = this.running;
    clearTimeout(watchdog);
    this.running = undefined;
    const stale = this.waiting.has(listener);
    this.next();
    if (!stale) listener(answer);
  }
}
