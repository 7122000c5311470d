// The worker. For each job it posts `true` as it starts, and then the answer, or `null` after a trap.

import type { Job } from "./engine.ts";

const modules = new Map<string, Record<string, (request: unknown) => unknown>>();

self.onmessage = async ({ data: { module, name, request, code } }: MessageEvent<Job>) => {
  try {
    if (code) {
      const [glueUrl, compiled] = code;
      const glue = await import(glueUrl);
      await glue.default({ module_or_path: compiled });
      modules.set(module, glue);
    }
    self.postMessage(true);
    self.postMessage(modules.get(module)?.[name](request));
  } catch (error) {
    console.error(error);
    self.postMessage(null);
  }
};
