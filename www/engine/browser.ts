import source from 'virtual:worker-source';
import type { Platform } from './platform.ts';

export function browserPlatform(compile: Platform['compile']): Platform {
  let address: string | undefined;
  return {
    // WebKitGTK isolates a page and still withholds SharedArrayBuffer.
    sharesMemory: globalThis.crossOriginIsolated === true && typeof SharedArrayBuffer === 'function',
    cores: navigator.hardwareConcurrency || 1,
    compile,
    spawn(onCrash) {
      // A worker from a blob inherits the page's security policy; one from a URL does not.
      address ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
      const worker = new Worker(address);
      worker.addEventListener('error', (event) => {
        event.preventDefault();
        onCrash(new Error(event.message ?? 'a worker could not start'));
      });
      return { events: worker, post: (message) => worker.postMessage(message), end: () => worker.terminate() };
    },
  };
}
