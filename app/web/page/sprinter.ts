// Answers a small job on the page's own thread, so that the result is in the same frame as the key.
// A worker's reply always comes a frame later, since a browser paints as soon as it has handled a key.
//
// No text can hold the page up. The build makes each turn of each loop spend a unit of fuel (scripts/fuel.ts),
// and this instance of the WebAssembly traps when it has none left. It is then thrown away, and a worker does
// the job from the start.

/** About 5 ms on a slow machine. More would suit more texts, and delay the echo of those that run out. */
const FUEL = 250_000n;

/** A longer job would hardly ever finish. */
const LONGEST_JOB = 1000;

/** wasm-bindgen's glue serves one instance, so this one is called without it. */
interface Exports {
  memory: WebAssembly.Memory;
  fuel: WebAssembly.Global;
  __wbindgen_malloc(size: number, alignment: number): number;
  __wbindgen_free(address: number, size: number, alignment: number): void;
  sprint(address: number, size: number): [address: number, size: number];
}

function unavailable(): never {
  throw new Error("A sprint calls no JavaScript.");
}

export class Sprinter {
  private exports: Exports | undefined;
  private isStarting = false;

  constructor(private readonly main: () => Promise<WebAssembly.Module>) {}

  /** Makes an instance, unless there is one. If that fails, the workers do everything. */
  async prepare(): Promise<void> {
    if (this.exports || this.isStarting) return;
    this.isStarting = true;
    const anyModule = new Proxy({}, { get: () => unavailable });
    const imports = new Proxy({}, { get: () => anyModule });
    try {
      const instance = await WebAssembly.instantiate(await this.main(), imports);
      this.exports = instance.exports as unknown as Exports;
      this.isStarting = false;
    } catch (error) {
      console.warn(error);
    }
  }

  /** The reply, unless the job is one for a worker. */
  run(job: Uint8Array): Uint8Array | undefined {
    const wasm = this.exports;
    if (!wasm || job.length > LONGEST_JOB) return undefined;
    try {
      wasm.fuel.value = FUEL;
      const start = wasm.__wbindgen_malloc(job.length, 1);
      new Uint8Array(wasm.memory.buffer).set(job, start);
      const [address, size] = wasm.sprint(start, job.length);
      const reply = new Uint8Array(wasm.memory.buffer, address, size).slice();
      wasm.__wbindgen_free(address, size, 1);
      return size > 0 ? reply : undefined;
    } catch {
      this.exports = undefined;
      return undefined;
    }
  }
}
