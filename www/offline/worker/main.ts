// The service worker. It keeps one release for offline use, and adds the headers that threads need
// on hosts that cannot send them. It stores the site's own files and nothing else.

declare const self: ServiceWorkerGlobalScope;
declare const RELEASE: { name: string; files: string[]; headers: Record<string, string> };

const { name, files, headers } = RELEASE;
const { scope } = self.registration;
// Other copies of the site may share the origin.
const prefix = `edgewise ${scope} `;
const cacheName = prefix + name;
const isLocal = /^(localhost|127\.0\.0\.1|\[::1\])$/.test(self.location.hostname);
const MARK = '<meta name="application-name" content="Edgewise">';
const addresses = new Set(files.map((file) => scope + file));

async function keepRelease(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll([...addresses].map((address) => new Request(address, { cache: 'no-cache' })));
}

async function dropReleases(except?: string): Promise<void> {
  const old = (await caches.keys()).filter((key) => key.startsWith(prefix) && key !== except);
  await Promise.all(old.map((key) => caches.delete(key)));
}

async function answer(address: string, request: Request): Promise<Response> {
  const response = (await caches.match(address, { cacheName, ignoreVary: true })) ?? (await fetch(request));
  if (response.status !== 200) return response;
  const merged = new Headers(response.headers);
  for (const [header, value] of Object.entries(headers)) merged.set(header, value);
  return new Response(response.body, { headers: merged });
}

/** On the user's own machine a port passes from one program to the next. If another has this one, step aside for good. */
async function answerLocally(address: string, request: Request): Promise<Response> {
  const live = await fetch(request).catch(() => undefined);
  if (!live || (await live.clone().text()).includes(MARK)) return answer(address, request);
  await Promise.all([self.registration.unregister(), dropReleases()]);
  return live;
}

/** The page asks for this at the user's word. It is done only if no other tab would lose its files. */
async function takeOver(reply?: MessagePort): Promise<void> {
  const tabs = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const alone = tabs.filter(({ url }) => url.startsWith(scope)).length <= 1;
  reply?.postMessage(alone);
  if (alone) await self.skipWaiting();
}

self.addEventListener('message', (event) => event.data === 'take-over' && event.waitUntil(takeOver(event.ports[0])));

// A new release waits until no tab uses the old one, so an open tab always finds its own files.
self.addEventListener('install', (event) => event.waitUntil(keepRelease()));
self.addEventListener('activate', (event) => event.waitUntil(dropReleases(cacheName).then(() => self.clients.claim())));

self.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname === scope ? `${scope}index.html` : origin + pathname;
  if (event.request.method !== 'GET' || !addresses.has(address)) return;
  const reply = isLocal && event.request.mode === 'navigate' ? answerLocally : answer;
  event.respondWith(reply(address, event.request));
});

export {};
