// A static host on this machine.

import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

export interface Site {
  url: string;
  server: Server;
}

/** Serves a folder under a sub-path, so that nothing can rely on being at the root. */
export async function host(folder: string, headers: Record<string, string> = {}): Promise<Site> {
  const base = "/course/notes/";
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(base)) return response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    response.setHeaders(new Map(Object.entries(headers)));
    return files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`, server: server.unref() };
}
