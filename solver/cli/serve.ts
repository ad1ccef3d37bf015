import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener, type Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { networkInterfaces } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isolationFor } from "../backends/wasm/isolation";

/** The browser keeps autosaves by port, so the same one is tried first each time. */
const usualPort = 8642;
const portsToTry = 20;

const mediaTypes: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".ico": "image/x-icon",
  ".jpg": "image/jpeg",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
};

const loopback = "127.0.0.1";
const isWildcard = (host: string) => /^[0.:]+$/.test(host);
const urlOf = (host: string, port: number) => `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`;

/** What to tell the user of a server on this host and port. */
export function describeServer({ address, port }: AddressInfo, interfaces = networkInterfaces()): string {
  const own = `FSI Playground is at ${urlOf(isWildcard(address) ? loopback : address, port)}\n`;
  if (/^(127\.|::1$)/.test(address)) {
    return `${own}Its links work on this computer only. To serve a room's network too, add --host 0.0.0.0.\n`;
  }
  const outward = Object.values(interfaces).flatMap((list = []) =>
    list.filter(({ internal, family }) => !internal && family === "IPv4"),
  );
  const urls = (isWildcard(address) ? outward.map((one) => one.address) : [address]).map((host) => urlOf(host, port));
  if (urls.length === 0) return `${own}This computer is on no network, so nobody else can reach it yet.\n`;
  const advice = isWildcard(address) ? "Enter that under Share as the public address for links.\n" : "";
  return `${own}Anyone on the network can open it at ${urls.join(" or ")}\n${advice}`;
}

/** Serves the files in a folder, and nothing else. */
export async function serveSite(site: URL, port?: number, host = loopback): Promise<{ url: string; server: Server }> {
  const folder = fileURLToPath(site);
  if (!existsSync(join(folder, "index.html"))) throw new Error("The page is not built yet. Run: npm run build");
  const server = createServer(respondWith(new Map(filesIn(folder, "/"))));
  for (let attempt = 0; !server.listening; attempt++) {
    try {
      await once(server.listen(port ?? (attempt < portsToTry ? usualPort + attempt : 0), host), "listening");
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EADDRNOTAVAIL")
        throw new Error(`This computer does not have the address ${host}. Try --host 0.0.0.0.`);
      if (code !== "EADDRINUSE") throw error;
      if (port !== undefined) throw new Error(`Port ${port} is in use. Choose another, or leave --port out.`);
    }
  }
  return { url: urlOf(host, (server.address() as AddressInfo).port), server };
}

/** Each file by its address. Requests are looked up here and never become paths, so none can leave the folder. */
function filesIn(folder: string, address: string): [string, string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const [path, name] = [join(folder, entry.name), address + encodeURI(entry.name)];
    if (entry.isDirectory()) return filesIn(path, `${name}/`);
    return entry.isFile() ? [[name, path]] : [];
  });
}

function respondWith(files: Map<string, string>): RequestListener {
  return async ({ method, url = "/" }, response) => {
    if (method !== "GET" && method !== "HEAD") return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
    const path = files.get(url.split("?")[0].replace(/\/$/, "/index.html"));
    const content = path && (await readFile(path).catch(() => undefined));
    if (!content) return void response.writeHead(404, { "Content-Type": mediaTypes[".txt"] }).end("Not found\n");
    response.writeHead(200, {
      "Content-Type": mediaTypes[extname(path)] ?? "application/octet-stream",
      "Content-Length": content.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      ...isolationFor(url),
    });
    response.end(content);
  };
}
