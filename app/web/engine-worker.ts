// The worker. Its first message is the compiled module, and each later one is a job. `null` reports a trap.

import init, { analyze } from "wasm:engine";
import type { Job } from "./engine.ts";

const jobs: Record<string, (request: unknown) => unknown> = { analyze };

self.onmessage = (first: MessageEvent<WebAssembly.Module>) => {
  const ready = init({ module_or_path: first.data });
  self.onmessage = async ({ data }: MessageEvent<Job>) => {
    try {
      await ready;
      self.postMessage(jobs[data.name](data.request));
    } catch (error) {
      console.error(error);
      self.postMessage(null);
    }
  };
};
