// Runs jobs in a Web Worker, one at a time. A stale answer is dropped, and a stuck or trapped worker is replaced.

/** The core bounds its own work to far less, so a worker that takes this long is stuck. */
const PATIENCE_MS = 10_000;

/** A job that takes longer keeps its worker to itself, and a new worker serves the other examples. */
const COURTESY_MS = 500;
const MOST_WORKERS = 3;

/** A message to the worker. `code` comes with the first job for each module. */
export interface Job {
  module: string;
  name: string;
  request: unknown;
  code?: Code;
}

/** A module's glue and its compiled WebAssembly. */
export type Code = [url: string, compiled: WebAssembly.Module];

/** A line to the worker. Only its latest job is answered. */
export interface Channel {
  post(name: string, request: unknown): void;
  close(): void;
}

interface Line {
  listener: ((answer: unknown) => void) | undefined;
  running: boolean;
}

interface Runner {
  worker: Worker;
  modules: Set<string>;
}

/** Shaped like the core's `Refusal`. */
function refusal(how: string): unknown {
  const message = `The analysis ${how}. Your text is safe: edit it to try again.`;
  return { version: 1, kind: "error", errors: [{ message, location: null }] };
}

export class Engine {
  private idle: Runner | undefined;
  /** The jobs under way, and how many of them are overdue. */
  private busy = 0;
  private overdue = 0;
  private readonly waiting = new Map<Line, Job>();

  constructor(
    private readonly script: () => Promise<string>,
    private readonly code: (module: string) => Promise<Code>,
  ) {}

  channel(module: string, listener: (answer: unknown) => void): Channel {
    const line: Line = { listener, running: false };
    return {
      post: (name, request) => {
        this.waiting.set(line, { module, name, request });
        this.next();
      },
      close: () => {
        line.listener = undefined;
        this.waiting.delete(line);
      },
    };
  }

  private async next(): Promise<void> {
    const first = [...this.waiting].find(([line]) => !line.running);
    if (!first || this.busy > this.overdue || this.busy >= MOST_WORKERS) return;
    const [line, job] = first;
    this.waiting.delete(line);
    this.busy++;
    line.running = true;
    const answer = await this.run(job)
      .then((first) =>
        (first as { needs_views?: boolean }).needs_views ? this.run({ ...job, module: "views" }) : first,
      )
      .catch(() => refusal("could not load its WebAssembly"));
    this.busy--;
    line.running = false;
    const stale = this.waiting.has(line);
    this.next();
    if (!stale) line.listener?.(answer);
  }

  private async run(job: Job): Promise<unknown> {
    const [script, code] = await Promise.all([this.script(), this.code(job.module)]);
    const runner = this.idle ?? { worker: new Worker(script), modules: new Set() };
    this.idle = undefined;
    runner.worker.postMessage(runner.modules.has(job.module) ? job : { ...job, code });
    runner.modules.add(job.module);

    let late = false;
    const timers: number[] = [];
    const [answer, healthy] = await new Promise<[unknown, boolean]>((resolve) => {
      const yieldTurn = (): void => {
        late = true;
        this.overdue++;
        this.next();
      };
      timers.push(window.setTimeout(() => resolve([refusal("took too long"), false]), PATIENCE_MS));
      runner.worker.onerror = () => resolve([refusal("could not load its worker"), false]);
      runner.worker.onmessage = ({ data }) => {
        if (data === true) timers.push(window.setTimeout(yieldTurn, COURTESY_MS));
        else resolve(data === null ? [refusal("failed"), false] : [data, true]);
      };
    });
    timers.forEach(clearTimeout);
    if (late) this.overdue--;
    if (healthy && !this.idle) this.idle = runner;
    else runner.worker.terminate();
    return answer;
  }
}
