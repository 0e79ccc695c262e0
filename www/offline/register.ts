/**
 * Installs the service worker. On a host that sends no headers, only a page that the worker served
 * gets threads, so the first visit reloads once, unless the user has already begun.
 */
export async function workOffline(untouched: () => boolean): Promise<void> {
  if (import.meta.env.MODE !== 'production' || !('serviceWorker' in navigator)) return;
  const { serviceWorker } = navigator;
  if (!crossOriginIsolated && !serviceWorker.controller) {
    serviceWorker.addEventListener('controllerchange', () => untouched() && location.reload(), { once: true });
  }
  // Private windows and some policies refuse service workers. The page works without one.
  await serviceWorker.register('./service-worker.js').catch(() => undefined);
}
