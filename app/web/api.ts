// api.js, for browsers and Node. api-types.d.ts is its published declaration.

import { analyze as run } from "wasm:glue";
import type { Message, Options, Report } from "./api-types.d.ts";
import { startLocally } from "./local.ts";

const OPTION_TYPES = {
  domain: "string",
  precise: "boolean",
  values: "number",
  witnesses: "boolean",
  rows: "number",
};

function withLine({ message, location }: Message): string {
  return location ? `line ${location.line}: ${message}` : message;
}

export class RefusalError extends Error {
  override readonly name = "RefusalError";

  constructor(readonly errors: Message[]) {
    super(errors.map(withLine).join("\n"));
  }
}

/** The core's `Refusal`. */
interface Refusal {
  kind: "error";
  errors: Message[];
}

function checkOption(name: string, value: unknown): void {
  const type = OPTION_TYPES[name as keyof typeof OPTION_TYPES];
  if (!type) {
    throw new TypeError(`There is no option ${name}. There are: ${Object.keys(OPTION_TYPES).join(", ")}.`);
  }
  if (typeof value !== type) throw new TypeError(`The option ${name} must be a ${type}.`);
}

export async function analyze(source: string, options: Options = {}): Promise<Report> {
  if (typeof source !== "string") throw new TypeError("The source must be a string.");
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) checkOption(name, value);
  await startLocally(import.meta.url);
  const answer = (await run({ ...Object.fromEntries(given), source })) as Report | Refusal;
  if (answer.kind === "error") throw new RefusalError(answer.errors);
  return answer;
}
