// api.js, for browsers and Node. api-types.d.ts is its published declaration.

import init, { analyze as run } from "wasm:views";
import type { Message, Options, Report } from "./api-types.d.ts";

const OPTIONS = {
  domain: "string",
  precise: "boolean",
  values: "number",
  witnesses: "boolean",
  rows: "number",
};

export class RefusalError extends Error {
  override readonly name = "RefusalError";

  constructor(readonly errors: Message[]) {
    super(
      errors
        .map(({ message, location }) => (location ? `line ${location.line}: ${message}` : message))
        .join("\n"),
    );
  }
}

let ready: Promise<unknown> | undefined;

async function load(): Promise<unknown> {
  const url = new URL(FILES["views.wasm"], import.meta.url);
  const files = url.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs") : undefined;
  return init({ module_or_path: files?.readFileSync(url) ?? (await (await fetch(url)).arrayBuffer()) });
}

export async function analyze(source: string, options: Options = {}): Promise<Report> {
  if (typeof source !== "string") throw new TypeError("The source must be a string.");
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const type = OPTIONS[name as keyof typeof OPTIONS];
    if (!type)
      throw new TypeError(`There is no option ${name}. There are: ${Object.keys(OPTIONS).join(", ")}.`);
    if (typeof value !== type) throw new TypeError(`The option ${name} must be a ${type}.`);
  }
  ready ??= load();
  await ready.catch((error: unknown) => {
    ready = undefined;
    throw error;
  });
  const answer = run({ ...Object.fromEntries(given), source }) as
    | Report
    | { kind: "error"; errors: Message[] };
  if (answer.kind === "error") throw new RefusalError(answer.errors);
  return answer;
}
