// The page's end of one worker. worker.ts is the other.

import { describe } from "../dom.ts";
import type { Runtime } from "./runtime.ts";
import type { FromWorker, ToWorker } from "./worker.ts";

/** The core bounds its own work to far less, so a worker that takes this long is stuck. */
const STUCK_MS = 10_000;

function analysisError(how: string): Error {
  return new Error(`The analysis ${how}. Your text is safe: edit it to try again.`);
}

export class Thread {
  private readonly worker: Worker;
  /** Rejects if the worker's script doesn't run, which may be known before there is a job. */
  private readonly failure: Promise<never>;
  private hasMain = false;

  static async start(runtime: Runtime): Promise<Thread> {
    const script = await runtime.workerScript();
    try {
      return new Thread(runtime, script);
    } catch (error) {
      throw await runtime.files.explain("worker.js", error);
    }
  }

  private constructor(
    private readonly runtime: Runtime,
    script: string,
  ) {
    this.worker = new Worker(script);
    this.failure = new Promise((_, reject) => {
      this.worker.onerror = () => runtime.files.explain("worker.js", "it did not start").then(reject);
    });
    this.failure.catch(() => {});
    this.post({ kind: "script", url: runtime.files.urls["page.js"] });
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  stop(): void {
    this.worker.terminate();
  }

  /** Gives the job's reply. After a rejection, the worker can take no other job. */
  async run(job: Uint8Array, started: () => void): Promise<Uint8Array> {
    if (!this.hasMain) this.post({ kind: "main", module: await this.runtime.compiled("main.wasm") });
    this.hasMain = true;
    this.post({ kind: "job", job });

    let timer: number | undefined;
    const reply = new Promise<Uint8Array>((resolve, reject) => {
      const startTimer = (): void => {
        timer = window.setTimeout(() => reject(analysisError("took too long")), STUCK_MS);
      };
      startTimer();
      this.worker.onmessage = async ({ data }: MessageEvent<FromWorker>) => {
        switch (data.kind) {
          case "started":
            return started();
          case "needs":
            // A slow network is not the worker's fault.
            clearTimeout(timer);
            await this.sendPart(data.part);
            return startTimer();
          case "reply":
            return resolve(data.reply);
          case "no script":
            return reject(await this.runtime.files.explain("page.js", data.reason));
          case "trapped":
            return reject(analysisError("failed"));
        }
      };
    });
    return Promise.race([reply, this.failure]).finally(() => clearTimeout(timer));
  }

  private async sendPart(part: string): Promise<void> {
    try {
      this.post({ kind: "part", modules: await this.runtime.part(part) });
    } catch (error) {
      this.post({ kind: "no part", reason: describe(error) });
    }
  }
}
