// A worker. Its first message is the compiled module, and each later one is a job. `null` reports a trap.

import * as glue from "wasm:module";
import type { Job } from "./engine.ts";

const jobs = glue as unknown as Record<string, (request: unknown) => unknown>;

self.onmessage = (first: MessageEvent<WebAssembly.Module>) => {
  const ready = glue.default({ module_or_path: first.data });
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
