// A static file server for the built site, bound to this machine alone.

import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, resolve, sep } from 'node:path';
import { HEADERS } from './headers.mjs';

const MEDIA_TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

function fileFor(url, folder, base) {
  const path = decodeURIComponent(new URL(url, 'http://localhost').pathname);
  const file = join(folder, path.slice(base.length), path.endsWith('/') ? 'index.html' : '');
  if (!path.startsWith(base) || !file.startsWith(folder + sep)) throw new Error('outside the site');
  return file;
}

/** Serves `folder` under the path `base`. Resolves to the listening server. */
export function serve(folder, { port = 0, base = '/', headers = HEADERS } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const file = fileFor(request.url, resolve(folder), base);
      const body = await readFile(file);
      const type = MEDIA_TYPES[extname(file)] ?? 'application/octet-stream';
      // The single file carries a stricter policy of its own, which the site's would contradict.
      const { 'Content-Security-Policy': _policy, ...withoutPolicy } = headers;
      const chosen = file.endsWith('edgewise.html') ? withoutPolicy : headers;
      response.writeHead(200, { ...chosen, 'Content-Type': type, 'Cache-Control': 'no-cache' }).end(body);
    } catch {
      response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
    }
  });
  return new Promise((listening, failed) => {
    server.once('error', failed).listen(port, '127.0.0.1', () => listening(server));
  });
}
