// Runs jobs in a Web Worker, one at a time. Drops stale replies, and replaces a stuck or trapped worker.

import { describe } from "../dom.ts";
import type { Runtime } from "./runtime.ts";
import { Sprinter } from "./sprinter.ts";
import { Thread } from "./thread.ts";

/**
 * A job that takes longer keeps its worker to itself, and a new worker serves the other examples.
 * A shorter time would have them wait less, and start more workers for jobs that were about to end.
 */
const SLOW_MS = 500;

/** Each worker has its own WebAssembly memory, so a page of slow examples must not start one for each. */
const MAX_WORKERS = 3;

/** One component's connection to the workers. Only its latest job is answered. protocol.rs packs the bytes. */
export interface Channel {
  post(job: Uint8Array): void;
  close(): void;
}

/** With a `failure`, the reply is empty. */
export type Listener = (reply: Uint8Array, failure?: string) => void;

interface ChannelState {
  /** Gone once the channel is closed. */
  listener: Listener | undefined;
  running: boolean;
  /** Its first job goes to a worker, which then has the browser compile the code that the next ones need. */
  isWarm: boolean;
}

export class Engine {
  private idleThread: Promise<Thread> | undefined;
  private runningJobs = 0;
  /** The running jobs that have taken more than `SLOW_MS`. */
  private slowJobs = 0;
  private readonly waiting = new Map<ChannelState, Uint8Array>();
  private readonly sprinter = new Sprinter(() => this.runtime.compiled("main.wasm"));

  constructor(private readonly runtime: Runtime) {}

  /** Starts a worker while the WebAssembly is still on its way. The first job reports a failure. */
  warmUp(): void {
    this.idleThread ??= Thread.start(this.runtime);
    this.idleThread.catch(() => {});
  }

  channel(listener: Listener): Channel {
    const channel: ChannelState = { listener, running: false, isWarm: false };
    return {
      post: (job) => {
        const isFree = channel.isWarm && !channel.running && !this.waiting.has(channel);
        const reply = isFree ? this.sprinter.run(job) : undefined;
        if (reply) return channel.listener?.(reply);
        this.waiting.set(channel, job);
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
    let reply: Uint8Array = new Uint8Array();
    let failure: string | undefined;
    try {
      reply = await this.run(job);
      channel.isWarm = true;
      this.sprinter.prepare();
    } catch (error) {
      failure = describe(error);
    }
    this.runningJobs--;
    channel.running = false;
    const isStale = this.waiting.has(channel);
    this.startNext();
    if (!isStale) channel.listener?.(reply, failure);
  }

  private async run(job: Uint8Array): Promise<Uint8Array> {
    const starting = this.idleThread ?? Thread.start(this.runtime);
    this.idleThread = undefined;
    const thread = await starting;

    let isSlow = false;
    let timer: number | undefined;
    const markSlow = (): void => {
      isSlow = true;
      this.slowJobs++;
      this.startNext();
    };
    try {
      const reply = await thread.run(job, () => {
        timer = window.setTimeout(markSlow, SLOW_MS);
      });
      if (this.idleThread) thread.stop();
      else this.idleThread = starting;
      return reply;
    } catch (error) {
      thread.stop();
      throw error;
    } finally {
      clearTimeout(timer);
      if (isSlow) this.slowJobs--;
    }
  }
}
