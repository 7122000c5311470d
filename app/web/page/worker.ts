// The worker. It runs the page's own script, and gets its WebAssembly from the page, already compiled.

type Modules = Record<string, WebAssembly.Module>;

export type ToWorker =
  | { kind: "script"; url: string }
  | { kind: "main"; module: WebAssembly.Module }
  | { kind: "job"; job: Uint8Array }
  | { kind: "part"; modules: Modules }
  | { kind: "no part"; reason: string };

export type FromWorker =
  | { kind: "started" }
  | { kind: "needs"; part: string }
  | { kind: "reply"; reply: Uint8Array }
  | { kind: "no script"; reason: string }
  | { kind: "trapped" };

let script: Promise<typeof import("./index.ts")>;
let started: Promise<void>;
/** A job asks for one part at a time. */
let awaitedPart: { resolve(modules: Modules): void; reject(error: Error): void };

function post(message: FromWorker): void {
  self.postMessage(message);
}

function askForPart(part: string): Promise<Modules> {
  post({ kind: "needs", part });
  return new Promise((resolve, reject) => {
    awaitedPart = { resolve, reject };
  });
}

async function run(job: Uint8Array): Promise<void> {
  try {
    await started;
  } catch (error) {
    return post({ kind: "no script", reason: String(error) });
  }
  post({ kind: "started" });
  post({ kind: "reply", reply: await (await script).serve(job) });
}

/** A job is a Rust future, so its trap comes from a task of its own, and rejects no promise of `run`. */
function reportTrap(event: Event): void {
  event.preventDefault();
  console.error((event as ErrorEvent).error ?? (event as PromiseRejectionEvent).reason);
  post({ kind: "trapped" });
}

self.addEventListener("error", reportTrap);
self.addEventListener("unhandledrejection", reportTrap);

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  switch (data.kind) {
    case "script":
      script = import(data.url);
      // The first job reports a failure.
      return void script.catch(() => {});
    case "main":
      started = script.then(({ start }) => start(data.module, askForPart));
      return void started.catch(() => {});
    case "job":
      return run(data.job);
    case "part":
      return awaitedPart.resolve(data.modules);
    case "no part":
      return awaitedPart.reject(new Error(data.reason));
  }
};
