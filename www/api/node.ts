import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import source from 'virtual:worker-source';
import { compileBytes } from '../engine/compile.ts';
import { type Analyze, apiOn, type Bundle } from './analyze.ts';

export * from './common.ts';

/** Gives a Node worker the three globals that the script expects of a web worker. */
const PRELUDE = `{
  const { parentPort } = require('node:worker_threads');
  for (const name of ['postMessage', 'addEventListener', 'removeEventListener']) {
    globalThis[name] = parentPort[name].bind(parentPort);
  }
}`;

const api = apiOn({
  sharesMemory: true,
  cores: availableParallelism(),
  compile: async (shared) =>
    compileBytes(await readFile(new URL(/* @vite-ignore */ './edgewise.wasm', import.meta.url)), shared),
  spawn(onCrash) {
    // An inherited --input-type=module would make the script a module, which has no require.
    const worker = new Worker(PRELUDE + source, { eval: true, execArgv: [] });
    const events = new EventTarget();
    worker.on('message', (data) => events.dispatchEvent(new MessageEvent('message', { data })));
    worker.on('error', onCrash);
    worker.unref();
    return { events, post: (message) => worker.postMessage(message), end: () => void worker.terminate() };
  },
});

/** Idle workers must not keep the process alive, but a call must. */
function awaited<T>(call: Promise<T>): Promise<T> {
  const keepAlive = setInterval(() => undefined, 60_000);
  return call.finally(() => clearInterval(keepAlive));
}

export const analyze: Analyze = (...parameters) => awaited(api.analyze(...parameters));
export const bundle: Bundle = (files) => awaited(api.bundle(files));
