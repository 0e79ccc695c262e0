import { signal } from '@preact/signals';

/** Vite's ports. A worker left there would answer for the user's other projects. */
const BORROWED_PORTS = ['5173', '4173'];

/** A new release that is fetched, and waits for the tabs of this one to close. */
export const waitingRelease = signal<ServiceWorker | undefined>(undefined);

/** Reloads into the new release. Resolves to false if another tab still needs the old one. */
export function takeRelease(): Promise<boolean> {
  const reload = () => location.reload();
  navigator.serviceWorker.addEventListener('controllerchange', reload);
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => {
      if (!data) navigator.serviceWorker.removeEventListener('controllerchange', reload);
      resolve(Boolean(data));
    };
    waitingRelease.value?.postMessage('take-over', [port2]);
  });
}

function watchForRelease(registration: ServiceWorkerRegistration): void {
  const look = () => {
    waitingRelease.value = (navigator.serviceWorker.controller && registration.waiting) || undefined;
  };
  const follow = () => registration.installing?.addEventListener('statechange', look);
  registration.addEventListener('updatefound', follow);
  follow();
  look();
}

/**
 * Installs the service worker. On a host that sends no headers, only a page that the worker served
 * gets threads, so the first visit reloads once, unless the user has already begun.
 */
export async function workOffline(untouched: () => boolean): Promise<void> {
  if (import.meta.env.MODE !== 'production' || !('serviceWorker' in navigator)) return;
  if (BORROWED_PORTS.includes(location.port)) return;
  const { serviceWorker } = navigator;
  if (!crossOriginIsolated && !serviceWorker.controller) {
    serviceWorker.addEventListener('controllerchange', () => untouched() && location.reload(), { once: true });
  }
  // Private windows and some policies refuse service workers. The page works without one.
  const registration = await serviceWorker.register('./service-worker.js').catch(() => undefined);
  if (registration) watchForRelease(registration);
}
