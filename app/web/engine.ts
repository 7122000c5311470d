// Runs jobs in a Web Worker, one at a time. Drops stale answers, and replaces a stuck or trapped worker.

/** The core bounds its own work to far less, so a worker that takes this long is stuck. */
const STUCK_MS = 10_000;

/**
 * A job that takes longer keeps its worker to itself, and a new worker serves the other examples.
 * A shorter time would have them wait less, and start more workers for jobs that were about to end.
 */
const SLOW_MS = 500;

/** Each worker has its own WebAssembly memory, so a page of slow examples must not start one for each. */
const MAX_WORKERS = 3;

/** A message to the worker: call the export `name` of `module`. */
export interface Job {
  module: string;
  name: string;
  request: unknown;
  /** Comes with a worker's first job for each module. */
  code?: Code;
}

/** A module's glue and its compiled WebAssembly. */
export type Code = [glueUrl: string, compiled: WebAssembly.Module];

/** One component's connection to the workers. Only its latest job is answered. */
export interface Channel {
  post(name: string, request: unknown): void;
  close(): void;
}

interface ChannelState {
  /** Gone once the channel is closed. */
  listener: ((answer: unknown) => void) | undefined;
  running: boolean;
}

interface LoadedWorker {
  worker: Worker;
  /** The modules whose code it has been sent. */
  modules: Set<string>;
}

interface Outcome {
  answer: unknown;
  /** Whether the worker can take another job. */
  healthy: boolean;
}

/** Shaped like the core's `Refusal`. */
function refusal(how: string): unknown {
  const message = `The analysis ${how}. Your text is safe: edit it to try again.`;
  return { version: 1, kind: "error", errors: [{ message, location: null }] };
}

export class Engine {
  private idleWorker: LoadedWorker | undefined;
  private runningJobs = 0;
  /** The running jobs that have taken more than `SLOW_MS`. */
  private slowJobs = 0;
  private readonly waiting = new Map<ChannelState, Job>();

  constructor(
    private readonly script: () => Promise<string>,
    private readonly code: (module: string) => Promise<Code>,
  ) {}

  channel(module: string, listener: (answer: unknown) => void): Channel {
    const channel: ChannelState = { listener, running: false };
    return {
      post: (name, request) => {
        this.waiting.set(channel, { module, name, request });
        this.startNext();
      },
      close: () => {
        channel.listener = undefined;
        this.waiting.delete(channel);
      },
    };
  }

  private async startNext(): Promise<void> {
    const next = [...this.waiting].find(([channel]) => !channel.running);
    const allAreSlow = this.runningJobs <= this.slowJobs;
    if (!next || !allAreSlow || this.runningJobs >= MAX_WORKERS) return;
    const [channel, job] = next;
    this.waiting.delete(channel);
    this.runningJobs++;
    channel.running = true;
    const answer = await this.answer(job);
    this.runningJobs--;
    channel.running = false;
    const isStale = this.waiting.has(channel);
    this.startNext();
    if (!isStale) channel.listener?.(answer);
  }

  /** The module `page` passes a program on to `views`. */
  private async answer(job: Job): Promise<unknown> {
    try {
      const answer = (await this.run(job)) as { needs_views?: boolean };
      return answer.needs_views ? await this.run({ ...job, module: "views" }) : answer;
    } catch {
      return refusal("could not load its WebAssembly");
    }
  }

  private async run(job: Job): Promise<unknown> {
    const [script, code] = await Promise.all([this.script(), this.code(job.module)]);
    const loaded = this.idleWorker ?? { worker: new Worker(script), modules: new Set() };
    this.idleWorker = undefined;
    loaded.worker.postMessage(loaded.modules.has(job.module) ? job : { ...job, code });
    loaded.modules.add(job.module);

    let isSlow = false;
    const markSlow = (): void => {
      isSlow = true;
      this.slowJobs++;
      this.startNext();
    };
    const timers: number[] = [];
    const { answer, healthy } = await new Promise<Outcome>((resolve) => {
      const fail = (how: string): void => resolve({ answer: refusal(how), healthy: false });
      timers.push(window.setTimeout(() => fail("took too long"), STUCK_MS));
      loaded.worker.onerror = () => fail("could not load its worker");
      // worker.ts says what `true` and `null` mean.
      loaded.worker.onmessage = ({ data }) => {
        if (data === true) timers.push(window.setTimeout(markSlow, SLOW_MS));
        else if (data === null) fail("failed");
        else resolve({ answer: data, healthy: true });
      };
    });
    timers.forEach(clearTimeout);
    if (isSlow) this.slowJobs--;
    if (healthy && !this.idleWorker) this.idleWorker = loaded;
    else loaded.worker.terminate();
    return answer;
  }
}
