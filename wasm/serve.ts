import { createReadStream, statSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

const types: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

function fileFor(folder: string, url: string): string | undefined {
  try {
    // Normalising a path that starts at the root cannot climb out of it.
    const path = normalize(`/${decodeURIComponent(url.replace(/[?#].*/, ""))}`);
    const file = join(folder, /[\\/]$/.test(path) ? `${path}index.html` : path);
    return statSync(file).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

/** Serves a folder on loopback only. Port 0 takes any free one. */
export function serve(folder: string, port: number): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => {
    const file = fileFor(folder, request.url ?? "/");
    const type = types[extname(file ?? "")] ?? "text/plain";
    response.writeHead(file ? 200 : 404, { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-cache" });
    if (file)
      createReadStream(file)
        .on("error", () => response.destroy())
        .pipe(response);
    else response.end("Not found\n");
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject);
    server.listen(port, "127.0.0.1", () =>
      resolve({ server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` }),
    );
  });
}
