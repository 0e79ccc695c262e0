// The service worker. It keeps one release for offline use, and adds the headers that threads need
// on hosts that cannot send them. It stores the site's own files and nothing else.

declare const self: ServiceWorkerGlobalScope;
declare const RELEASE: { name: string; files: string[]; headers: Record<string, string> };

const { name, files, headers } = RELEASE;
const { scope } = self.registration;
// Other copies of the site may share the origin.
const prefix = `edgewise ${scope} `;
const cacheName = prefix + name;
const addresses = new Set(files.map((file) => scope + file));

async function keepRelease(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll([...addresses].map((address) => new Request(address, { cache: 'no-cache' })));
}

async function dropOtherReleases(): Promise<void> {
  const old = (await caches.keys()).filter((key) => key.startsWith(prefix) && key !== cacheName);
  await Promise.all(old.map((key) => caches.delete(key)));
}

async function answer(address: string, request: Request): Promise<Response> {
  const response = (await caches.match(address, { cacheName, ignoreVary: true })) ?? (await fetch(request));
  if (response.status !== 200) return response;
  const merged = new Headers(response.headers);
  for (const [header, value] of Object.entries(headers)) merged.set(header, value);
  return new Response(response.body, { headers: merged });
}

// A new release waits until no tab uses the old one, so an open tab always finds its own files.
self.addEventListener('install', (event) => event.waitUntil(keepRelease()));
self.addEventListener('activate', (event) => event.waitUntil(dropOtherReleases().then(() => self.clients.claim())));

self.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname === scope ? `${scope}index.html` : origin + pathname;
  if (event.request.method === 'GET' && addresses.has(address)) event.respondWith(answer(address, event.request));
});

export {};
