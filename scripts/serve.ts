#!/usr/bin/env node
// Serves the built site on this machine, and opens it if there is a desktop. It is also the npm package's command.

import { spawn } from "node:child_process";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USAGE =
  "usage: alphagamma [--port NUMBER]    serves the playground; the port is $PORT or 8080 by default";

function stop(message: string, status: number): never {
  if (status === 0) console.log(message);
  else console.error(message);
  process.exit(status);
}

function chosenPort(): number {
  try {
    const { values } = parseArgs({
      options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
    });
    const port = values.port ?? process.env.PORT ?? "8080";
    if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`${port} is not a port`);
    return values.help ? stop(USAGE, 0) : Number(port);
  } catch (error) {
    return stop(`error: ${(error as Error).message}\n${USAGE}`, 2);
  }
}

/** The command that opens an address in the user's browser, if there is a desktop. */
function desktopOpener(): string | undefined {
  if (process.platform === "darwin") return "open";
  return process.env.DISPLAY || process.env.WAYLAND_DISPLAY ? "xdg-open" : undefined;
}

const port = chosenPort();
const site = sirv(fileURLToPath(new URL("../dist", import.meta.url)), {
  dev: true,
  // So that notes served from another port can use its alphagamma.js.
  setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*"),
});
const server = createServer(site);
server.on("error", (error) =>
  stop(`error: can't serve on port ${port} (${error.message}). Choose another with PORT.`, 1),
);
server.listen(port, "127.0.0.1", () => {
  const address = `http://127.0.0.1:${(server.address() as { port: number }).port}/`;
  console.log(`Alphagamma is at ${address} (Ctrl-C stops it)`);
  const opener = desktopOpener();
  // The address is printed, so a missing opener costs nothing.
  if (opener && process.stdout.isTTY) spawn(opener, [address], { stdio: "ignore" }).on("error", () => {});
});
