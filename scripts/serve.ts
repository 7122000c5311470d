// Serves dist/ on this machine, and opens it if there is a desktop.

import { spawn } from "node:child_process";
import { createServer } from "node:http";
import sirv from "sirv";

const port = Number(process.env.PORT ?? 8080);
const server = createServer(sirv("dist", { dev: true }));
server.on("error", (error) => {
  console.error(`error: can't serve on port ${port} (${error.message}). Set PORT to another one.`);
  process.exit(1);
});
server.listen(port, "127.0.0.1", () => {
  const address = `http://127.0.0.1:${port}/`;
  console.log(`Alphagamma is at ${address} (Ctrl-C stops it)`);
  const opener =
    process.platform === "darwin"
      ? "open"
      : (process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY) && "xdg-open";
  // The address is printed, so a missing opener costs nothing.
  if (opener) spawn(opener, [address], { stdio: "ignore" }).on("error", () => {});
});
